"""Prints the tune-up rows that a file holds."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from exposure.engine.values import chains, span
from exposure.tables import MAX_BYTES, Reading, ReadRow, TableError, load_file, read

_REFUSED = 2
_MOST_FAULTS = 20


class Command(BaseCommand):
    help = "Reads a tune-up table from a CSV, TSV, text, XLSX, XLS, ODS or DOCX file."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--json", action="store_true", help="print rows and notes as JSON")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        reading = _read(file)
        notes = [*reading.notes, *(question.text for question in reading.questions)]
        if options["json"]:
            rows = [row.declared() for row in reading.rows]
            self.stdout.write(json.dumps({"rows": rows, "notes": notes}))
        else:
            self.stdout.write("\n".join([*_aligned(reading), *(f"Note: {each}" for each in notes)]))


def _read(file: Path) -> Reading:
    try:
        with file.open("rb") as stream:
            reading = read(load_file(stream.read(MAX_BYTES + 1), file.name))
    except OSError as error:
        raise _refusal(file, [f"{error.strerror}."]) from error
    except TableError as error:
        raise _refusal(file, [str(error)]) from error
    faults = [problem.message for problem in reading.problems] + [
        f"{question.text} Make that plain in the file, or import it in the browser."
        for question in reading.questions
        if not question.about_frequency
    ]
    if faults or not reading.rows:
        raise _refusal(file, faults or list(reading.notes))
    return reading


def _refusal(file: Path, faults: list[str]) -> CommandError:
    if len(faults) > _MOST_FAULTS:
        faults = [*faults[:_MOST_FAULTS], f"And {len(faults) - _MOST_FAULTS} more."]
    return CommandError("\n".join(f"{file}: {fault}" for fault in faults), returncode=_REFUSED)


def _aligned(reading: Reading) -> Iterator[str]:
    header = ["Line", "Mode", "Channel", "MHz", "Power", "Tolerance", "Basis", "Measured", "Duty"]
    lines = [header, *map(_cells, reading.rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        yield "  ".join(map(str.ljust, line, widths)).rstrip()


def _cells(row: ReadRow) -> list[str]:
    plus, minus = row.tolerance_db, row.tolerance_minus_db
    return [
        str(row.line + 1),
        row.mode,
        row.channel or "",
        "?" if row.mhz is None else _joined("–", tuple(dict.fromkeys(span(row.mhz)))),
        f"{_joined('; ', chains(row.power))} {row.unit or 'dBµV/m'}",
        f"±{plus:g} dB" if minus is None else f"+{plus:g}/-{minus:g} dB",
        f"field at {row.field_distance_m:g} m" if row.unit is None else row.basis,
        "" if row.measured is None else _joined("; ", chains(row.measured)),
        f"{row.duty * 100:g}%",
    ]


def _joined(separator: str, figures: tuple[float, ...]) -> str:
    return separator.join(f"{figure:.10g}" for figure in figures)
