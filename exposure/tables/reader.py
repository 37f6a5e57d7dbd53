"""From sheets to a reading: find the tables, settle their columns, and read their rows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from types import MappingProxyType

from exposure.engine.declaration import MAX_ROWS, Basis
from exposure.tables.captions import Caption, Remarks
from exposure.tables.cells import is_figure
from exposure.tables.channels import with_frequencies
from exposure.tables.contents import by_contents, has_figures
from exposure.tables.figures import POWER_UNITS, DecimalSign, decimal_sign_in, plain
from exposure.tables.inquiry import Inquiry
from exposure.tables.layout.scan import find_tables
from exposure.tables.merges import unmerged
from exposure.tables.neighbours import by_neighbours
from exposure.tables.reading import LEAVE_OUT, Column, Question, Reading, ReadRow
from exposure.tables.roles import FREQUENCIES, POWERS, TOLERANCES, Role
from exposure.tables.rows.records import gives_rows, rows_of
from exposure.tables.rows.setting import Setting
from exposure.tables.sheet import Sheet, too_many_rows
from exposure.tables.table import Cell, Field, Table

_BASES = {Role.CONDUCTED: Basis.CONDUCTED, Role.EIRP: Basis.EIRP, Role.ERP: Basis.ERP}
_NO_TABLE = (
    "No tune-up table was found. It needs a heading for the power, such as “Target (dBm)”, "
    "with figures under it or beside it"
)


def read(sheets: Sequence[Sheet], answers: Mapping[str, str] = MappingProxyType({})) -> Reading:
    """The rows of every tune-up table in the sheets. It never raises for what they hold."""
    inquiry = Inquiry(sheets, answers)
    columns: list[Column] = []
    found = (
        row for index in range(len(sheets)) for row in _sheet_rows(index, sheets, inquiry, columns)
    )
    rows = list(islice(found, MAX_ROWS + 1))
    if len(rows) > MAX_ROWS:
        last = rows[-1]
        inquiry.refuse(Cell("", last.sheet, last.line, last.column), str(too_many_rows()))
        rows = []
    rows = with_frequencies(rows, inquiry)
    if not (rows or inquiry.questions or inquiry.problems or inquiry.mended):
        inquiry.note(_NO_TABLE)
    return Reading(
        tuple(rows),
        inquiry.notes,
        tuple(inquiry.questions.values()),
        tuple(inquiry.problems.values()),
        tuple({column.key: column for column in columns}.values()),
        inquiry.mended,
    )


def _sheet_rows(
    index: int, sheets: Sequence[Sheet], inquiry: Inquiry, columns: list[Column]
) -> Iterator[ReadRow]:
    layout = find_tables(index, sheets[index], named=len(sheets) > 1)
    tables = [_settled(table, inquiry) for table in layout.tables if table.captions]
    setting = Setting(inquiry, Caption(), Remarks(tuple(layout.remarks)), _decimal_signs(tables))
    for table in tables:
        columns += (_column(field, table, inquiry) for field in table.fields)
        if gives_rows(table):
            _account_for_columns(table, inquiry)
            yield from rows_of(_corrected(unmerged(table, inquiry), inquiry), setting)
        else:
            _account_for_table(table, inquiry)
    for cell in layout.passed_over:
        inquiry.note(f"“{cell.text[:60]}” was taken for a title or a remark, not a row", cell)


def _settled(table: Table, inquiry: Inquiry) -> Table:
    table = by_neighbours(by_contents(table))
    return replace(table, fields=tuple(_as_answered(field, inquiry) for field in table.fields))


def _as_answered(field: Field, inquiry: Inquiry) -> Field:
    answer = inquiry.answer(field.at.key("column"))
    # A form posts every select, also those that the engineer did not touch.
    if answer not in list(Role) or answer == (field.role or Role.IGNORED):
        return field
    role = Role(answer)
    if role in _BASES:
        return field.taken_for(Role.TARGET, basis=_BASES[role])
    return field.taken_for(role)


def _column(field: Field, table: Table, inquiry: Inquiry) -> Column:
    at, heading = field.at, field.heading
    answer = inquiry.answer(at.key("column"))
    role = Role(answer) if answer in _BASES else heading.role or Role.IGNORED
    return Column(at.key("column"), heading.text, at.sheet, at.line, at.column, table.across, role)


def _corrected(table: Table, inquiry: Inquiry) -> Table:
    fields = (replace(f, cells=tuple(map(inquiry.corrected, f.cells))) for f in table.fields)
    return replace(table, fields=tuple(fields))


def _decimal_signs(tables: list[Table]) -> frozenset[DecimalSign]:
    texts = {
        text
        for table in tables
        for field in table.having(*POWERS, *TOLERANCES, *FREQUENCIES, Role.DUTY, Role.GAIN)
        for text in field.texts
    }
    numbers = re.findall(r"\d+(?:[.,]\d+)+", plain(" ".join(filter(is_figure, texts))))
    # 2412,2437 is a list.
    signs = (decimal_sign_in(each) for each in numbers if not re.match(r"\d{4},\d{4}", each))
    return frozenset(sign for sign in signs if sign)


def _account_for_columns(table: Table, inquiry: Inquiry) -> None:
    """Figures that go unused are mentioned. Without a heading, they may have slipped a column."""
    first = table.having(*POWERS, *FREQUENCIES)[0].at.column
    for field in table.having(None, Role.IGNORED):
        cell = next((cell for cell in field.cells if is_figure(cell.text)), None)
        if cell is None:
            continue
        if not field.heading.text and field.role is None and cell.column > first:
            text = (
                f"“{cell.text}” ({inquiry.place(cell)}) stands under no heading. What is the "
                "column for? If a decimal comma has split a figure in two, mend the source."
            )
            inquiry.choose(
                Question(field.at.key("unused"), text, ((LEAVE_OUT, "It is not needed"),))
            )
        elif field.heading.text and (
            field.role is None or field.heading.unit in (*POWER_UNITS, "dB")
        ):
            inquiry.note(f"“{field.heading.text}” was not used")


def _account_for_table(table: Table, inquiry: Inquiry) -> None:
    """A table without a power is passed over, unless its unknown figures might be powers."""
    first = table.fields[0].cells[0]
    placed = table.having(*FREQUENCIES, Role.CHANNEL) or not any(
        f.heading.text for f in table.fields
    )
    doubtful = any(map(has_figures, table.having(None, Role.MINIMUM))) or table.unsplit
    if placed and doubtful:
        text = (
            f"No heading for a power was found for the figures from {inquiry.place(first)} on. "
            "Which column is the power?"
        )
        inquiry.choose(Question(first.key("unread"), text, ((LEAVE_OUT, "They are not needed"),)))
    else:
        inquiry.note("A table without a power was passed over", first)
