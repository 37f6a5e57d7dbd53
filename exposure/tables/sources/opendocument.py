"""The sheets of an ODS workbook. calamine would not tell which of their cells are merged."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from exposure.tables.sheet import Sheet, SheetMaker, check_cells
from exposure.tables.sources.excel import number_text
from exposure.tables.sources.package import Element, Package, count_of
from exposure.tables.sources.spans import Spans

CONTENT = "content.xml"

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


def opendocument_sheets(package: Package) -> list[Sheet]:
    maker = SheetMaker()
    rows = package.outermost(CONTENT, {f"{_TABLE}table-row"})
    return [maker.sheet(name, _lines(own)) for name, own in groupby(rows, key=_sheet_name)]


def _sheet_name(row: Element) -> str:
    names = (table.get(f"{_TABLE}name", "") for table in row.iterancestors(f"{_TABLE}table"))
    return next(names, "")


def _lines(rows: Iterable[Element]) -> Iterator[list[str]]:
    # Empty rows and cells are repeated to the sheet's edge, so they count only if text follows.
    spans, empty = Spans(), 0
    for row in rows:
        line = _line(row, spans)
        repeats = count_of(row.get(f"{_TABLE}number-rows-repeated"))
        if not any(line):
            empty += repeats
            continue
        yield from ([] for _ in range(empty))
        empty = 0
        yield line
        yield from (_line(row, spans) for _ in range(repeats - 1))


def _line(row: Element, spans: Spans) -> list[str]:
    empty = 0
    for cell in row.iterchildren(f"{_TABLE}table-cell"):
        repeats = count_of(cell.get(f"{_TABLE}number-columns-repeated"))
        across = count_of(cell.get(f"{_TABLE}number-columns-spanned"))
        down = count_of(cell.get(f"{_TABLE}number-rows-spanned"))
        text = _text(cell)
        if not text and down == 1:
            empty += repeats * across
            continue
        check_cells(empty + repeats)
        for _ in range(empty):
            spans.add("")
        empty = 0
        for _ in range(repeats):
            spans.add(text, across, down)
    return spans.end_line()


def _text(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    try:
        value = float(cell.get(f"{_OFFICE}value", ""))
    except ValueError:
        if kind == "date":  # Shown as 2/8, it would pass for a fraction.
            return str(cell.get(f"{_OFFICE}date-value", ""))
        for gap in cell.iter(f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            gap.text = " "
        return " ".join("".join(part.itertext()) for part in cell.iterchildren(f"{_TEXT}p"))
    return f"{number_text(value * 100)}%" if kind == "percentage" else number_text(value)
