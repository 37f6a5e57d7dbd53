"""A table found in a sheet, in one form whichever way it runs.

In a table of rows a field is a column and a record is a line. In a block it is the other way round.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from exposure.tables.captions import Caption
from exposure.tables.cells import is_void
from exposure.tables.headings import Heading
from exposure.tables.roles import Role


@dataclass(frozen=True)
class Cell:
    text: str
    sheet: int
    line: int
    column: int

    def key(self, kind: str) -> str:
        return f"{kind}-{self.sheet}-{self.line}-{self.column}"


@dataclass(frozen=True)
class Field:
    heading: Heading
    at: Cell
    cells: tuple[Cell, ...]  # One for each record.

    @property
    def role(self) -> Role | None:
        return self.heading.role

    @cached_property
    def texts(self) -> list[str]:
        """The different things that its cells hold."""
        return [text for text in dict.fromkeys(c.text for c in self.cells) if not is_void(text)]

    def taken_for(self, role: Role | None, **changes: Any) -> Self:
        return replace(self, heading=replace(self.heading, role=role, **changes))


@dataclass(frozen=True)
class Table:
    fields: tuple[Field, ...]
    captions: tuple[Caption, ...]  # One for each record.
    across: bool = False
    # By record, the text of each line that could not be split into the columns.
    unsplit: dict[int, str] = field(default_factory=dict)

    def having(self, *roles: Role | None) -> list[Field]:
        """Remembered, since a block can have thousands of fields, and each asks about the rest."""
        if roles not in self._by_roles:
            self._by_roles[roles] = [each for each in self.fields if each.role in roles]
        return self._by_roles[roles]

    @cached_property
    def _by_roles(self) -> dict[tuple[Role | None, ...], list[Field]]:
        return {}


@dataclass(frozen=True)
class Entry:
    """One record's cell, with the heading that explains it."""

    heading: Heading
    cell: Cell


class Record(list[Entry]):
    """The cells that make one tune-up row."""

    def having(self, *roles: Role) -> list[Entry]:
        return [entry for entry in self if entry.heading.role in roles]

    def filled(self, *roles: Role) -> list[Entry]:
        return [entry for entry in self.having(*roles) if not is_void(entry.cell.text)]


def column_letter(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
