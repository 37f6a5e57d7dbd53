"""A table as it reads with the engineer's answers so far, laid out beside its source."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from django.http import QueryDict

from exposure import tables
from exposure.forms.imports import PlacementForm
from exposure.imports import Placement
from exposure.models import WholeProject
from exposure.models.recorded import digest

ANSWER = "answer-"  # the prefix of a field that answers the reader
LINES_SHOWN, COLUMNS_SHOWN = 200, 40


@dataclass(frozen=True)
class SourceCell:
    text: str
    style: str
    columns: list[tables.Column]  # those of which this cell is the heading


class Preview:
    roles = tables.Role.choices()
    leave_out = tables.LEAVE_OUT

    def __init__(
        self, project: WholeProject, sheets: tuple[tables.Sheet, ...], data: QueryDict
    ) -> None:
        self.project, self.sheets = project, sheets
        self.answers = {
            name.removeprefix(ANSWER): text
            for name in data
            if name.startswith(ANSWER) and (text := data.getlist(name)[-1].strip())
        }
        self.reading = tables.read(sheets, self.answers)
        proposed = tables.propose_radios(self.reading)

        self.devices = list(project.devices.all())
        self.pasted_into = next(
            (r for r in project.radios.all() if str(r.pk) == data.get("radio")), None
        )
        default = self.pasted_into.device if self.pasted_into else self.devices[0]
        self.device = next((d for d in self.devices if str(d.pk) == data.get("device")), default)
        is_for_it = (
            self.pasted_into and self.pasted_into.device == self.device and len(proposed) == 1
        )
        into = self.pasted_into if is_for_it else None
        self.radios = [PlacementForm(each, self.device, data, into) for each in proposed]

    @property
    def fingerprint(self) -> str:
        return digest(repr(self.reading.rows))

    @property
    def is_complete(self) -> bool:
        return self.reading.ready and all(form.is_valid() for form in self.radios)

    def placements(self) -> list[Placement]:
        return list(filter(None, (form.placement() for form in self.radios)))

    @property
    def cell_problems(self) -> list[tables.Problem]:
        return [*self.reading.problems, *self.reading.mended]

    @property
    def carried_answers(self) -> dict[str, str]:
        """Those with no field on the page, which must be posted again all the same."""
        shown = {each.key for each in self.reading.questions}
        shown |= {each.key for each in self.cell_problems}
        shown |= {
            column.key
            for column in self.reading.columns
            if column.line < LINES_SHOWN and column.column < COLUMNS_SHOWN
        }
        return {key: text for key, text in self.answers.items() if key not in shown}

    def source(self) -> Iterator[tuple[tables.Sheet, list[list[SourceCell]], int]]:
        """Each sheet, with its first lines and the number of the others."""
        styles = {(r.sheet, r.line, r.column): "was-read" for r in self.reading.rows}
        styles |= {(p.sheet, p.line, p.column): "flagged" for p in self.cell_problems}
        headings = defaultdict(list)
        for column in self.reading.columns:
            headings[column.sheet, column.line, column.column].append(column)
        for index, sheet in enumerate(self.sheets):
            lines = [
                [
                    SourceCell(text, styles.get((index, y, x), ""), headings.get((index, y, x), []))
                    for x, text in enumerate(cells[:COLUMNS_SHOWN])
                ]
                for y, cells in enumerate(sheet.cells[:LINES_SHOWN])
            ]
            yield sheet, lines, len(sheet.cells) - len(lines)
