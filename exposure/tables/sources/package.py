"""The ZIP container of XLSX, ODS and DOCX files."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

from lxml import etree

from exposure.tables.sheet import MAX_UNPACKED_BYTES, TableError, too_many_cells

Element = Any  # lxml ships no types.

_MOST_ELEMENTS_AT_ONCE = 200_000
# zipfile reports a password as RuntimeError, and an offset outside the file as ValueError.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def damaged() -> TableError:
    return TableError(
        "This file is damaged, has a password, or is not a workbook or a DOCX document. "
        "Open it and save it as XLSX or DOCX, or copy the table and paste it."
    )


class Package:
    def __init__(self, data: bytes) -> None:
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE as error:
            raise damaged() from error
        parts = self._archive.infolist()
        if any(part.compress_type > zipfile.ZIP_DEFLATED for part in parts):
            raise damaged()
        # zipfile never unpacks a part beyond the size that is declared for it.
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise TableError(
                f"This file unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MB. "
                "Copy the tune-up table alone, and paste it."
            )

    def __contains__(self, part: str) -> bool:
        return part in self._archive.namelist()

    def outermost(self, part: str, tags: set[str]) -> Iterator[Element]:
        """Each element with one of the tags that is inside no other. It is freed after its turn."""
        depth = held = 0
        try:
            with self._archive.open(part) as stream:
                for event, element in etree.iterparse(
                    stream, events=("start", "end"), resolve_entities=False, remove_comments=True
                ):
                    if event == "start":
                        depth += element.tag in tags
                        held += 1
                        if held > _MOST_ELEMENTS_AT_ONCE:
                            raise too_many_cells()
                    elif element.tag in tags and not (depth := depth - 1):
                        yield element
                        element.clear()
                        held = 0
        except (*_DAMAGE, etree.LxmlError) as error:
            raise damaged() from error


def count_of(attribute: str | None, default: int = 1) -> int:
    """A span or a repeat count."""
    return int(attribute[:9]) if attribute and attribute.isdecimal() else default
