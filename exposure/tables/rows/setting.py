"""What a row takes from outside its own cells."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from exposure.tables.captions import Caption, Remarks
from exposure.tables.figures import AmbiguousFigureError, DecimalSign
from exposure.tables.inquiry import Inquiry, NoRowError
from exposure.tables.reading import Question
from exposure.tables.table import Cell

Value = TypeVar("Value")


@dataclass(frozen=True)
class Setting:
    inquiry: Inquiry
    caption: Caption
    remarks: Remarks  # Those of the whole sheet.
    decimal: DecimalSign | None  # The sign that the sheet's other figures prove.

    def parsed(self, cell: Cell, parse: Callable[[str, DecimalSign | None], Value]) -> Value:
        """The cell's value. A fault becomes a problem, and an ambiguous comma a question."""
        with self.inquiry.reading(cell):
            try:
                return parse(cell.text, self.decimal)
            except AmbiguousFigureError:
                return parse(cell.text, self._chosen_sign(cell))

    def _chosen_sign(self, cell: Cell) -> DecimalSign:
        question = Question(
            f"decimal-{cell.sheet}",
            f"Is the comma in “{cell.text}” ({self.inquiry.place(cell)}) a decimal sign, "
            "or does it part the thousands?",
            ((DecimalSign.COMMA.value, "A decimal sign"), (DecimalSign.POINT.value, "Thousands")),
        )
        if answer := self.inquiry.choose(question):
            return DecimalSign(answer)
        raise NoRowError
