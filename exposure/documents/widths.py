"""How wide a table's columns are.

Deciding this from the count of characters spares the PDF's typesetter from measuring every cell
twice, and gives the DOCX the same tables.
"""

from collections.abc import Iterable

from exposure.documents.blocks import Align, Bar, Cell, Noted, Outcome, Table

# All in widths of a digit.
LINE = 98
PADDING = 2
LONGEST_FIGURE = 14
LONGEST_TEXT = 48
NARROWEST_TEXT = 11
BAR = 42


def column_widths(table: Table) -> list[float]:
    """Parts of the line, which add up to 1. Words wrap, so that figures need not."""
    least, most = [], []
    for column, *cells in zip(table.columns, *table.rows, strict=True):
        heading = _longest(column.heading.split()) * 0.95
        content = max(map(_length, cells), default=0)
        is_figure = column.align is Align.FIGURE
        unbroken = min(content, LONGEST_FIGURE if is_figure else NARROWEST_TEXT)
        least.append(max(heading, unbroken) + PADDING)
        most.append(max(heading, min(content, LONGEST_TEXT)) + PADDING)
    wanted = sum(most) - sum(least)
    granted = min(1, max(0, LINE - sum(least)) / wanted) if wanted else 0
    widths = [low + (high - low) * granted for low, high in zip(least, most, strict=True)]
    return [width / sum(widths) for width in widths]


def _length(cell: Cell) -> float:
    match cell:
        case Bar():
            return BAR
        case Noted(text, note):
            return max(_length(text), _length(note) * 0.8)
        case Outcome(_, text):
            return len(text)
        case _:
            return _longest(cell.splitlines())


def _longest(texts: Iterable[str]) -> int:
    return max(map(len, texts), default=0)
