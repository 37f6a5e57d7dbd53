"""The sheets of an XLSX or XLS workbook.

calamine allocates the whole rectangle around a sheet's cells, up to 100 million of them, so one
stray cell far away can cost gigabytes. It therefore runs in a child process with little memory.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

from exposure.tables.sheet import (
    MAX_CELLS,
    MAX_LINES,
    Sheet,
    SheetMaker,
    TableError,
    check_cells,
    too_many_cells,
    too_many_rows,
)
from exposure.tables.sources.package import damaged

_CHILD = Path(__file__).with_name("excel_child.py")
_SECONDS = 20

Corner = tuple[int, int]


def excel_sheets(data: bytes) -> list[Sheet]:
    command = [sys.executable, "-P", str(_CHILD), str(MAX_LINES), str(MAX_CELLS)]
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired as error:
        raise TableError("This workbook takes too long to open. Paste the table.") from error
    if child.returncode:
        starved = re.search(rb"memory allocation|MemoryError|Cell limit", child.stderr)
        raise too_many_cells() if starved else damaged()
    maker, sheets = SheetMaker(), []
    for sheet in json.loads(child.stdout):
        if excess := sheet.get("excess"):
            raise too_many_rows() if excess == "lines" else too_many_cells()
        lines = [[_text(value) for value in line] for line in sheet["cells"]]
        _spread(lines, sheet["merged"])
        sheets.append(maker.sheet(sheet["name"], lines))
    return sheets


def number_text(value: float) -> str:
    """A stored number, written so that its point cannot be taken to part thousands."""
    text = f"{value:.12g}"
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _text(value: object) -> str:
    return number_text(value) if isinstance(value, float) else str(value)


def _spread(lines: list[list[str]], merged: list[tuple[Corner, Corner]]) -> None:
    covered = 0
    for (top, left), (bottom, right) in merged:
        if top >= len(lines) or left >= len(lines[top]):
            continue
        for line in lines[top : bottom + 1]:
            width = len(line[left : right + 1])
            line[left : right + 1] = [lines[top][left]] * width
            covered += width
        check_cells(covered)
