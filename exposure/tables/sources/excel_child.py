"""A script that turns the workbook on standard input into JSON. See `excel` for why it is one."""

import io
import json
import sys
from collections.abc import Iterator
from contextlib import suppress

_MEMORY_BYTES = 256 * 2**20


def _limit_memory() -> None:
    # Windows has no `resource`, and macOS refuses this limit.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))


def _sheets(data: bytes, lines_left: int, cells_left: int) -> Iterator[dict[str, object]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        lines_left -= sheet.end[0] + 1
        cells_left -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if min(lines_left, cells_left) < 0:
            yield {"excess": "lines" if lines_left < 0 else "cells"}
            return
        yield {
            "name": about.name,
            "hidden": about.visible != SheetVisibleEnum.Visible,
            "cells": sheet.to_python(skip_empty_area=False),
            "merged": sheet.merged_cell_ranges or [],
        }


if __name__ == "__main__":
    _limit_memory()
    sheets = list(_sheets(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2])))
    sys.stdout.write(json.dumps(sheets, default=str))
