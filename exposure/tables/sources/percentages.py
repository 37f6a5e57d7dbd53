"""Finds the cells of an XLSX workbook that are shown as percentages.

calamine gives 0.5 for the 50% on the screen, which under "Duty (%)" could be half of one per cent.
"""

import re
from collections.abc import Iterator

from exposure.tables.sources.package import Package, count_of

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATION = "{http://schemas.openxmlformats.org/package/2006/relationships}Relationship"
_RELATION_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_STYLES, _WORKBOOK, _RELATIONS = "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_BUILT_IN = ("9", "10")  # ECMA-376 part 1, 18.8.30
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')  # A quoted % is only printed, and multiplies nothing.


def percentages_in(package: Package) -> dict[str, set[str]]:
    """By the name of the sheet, references such as D2."""
    if not all(part in package for part in (_STYLES, _WORKBOOK, _RELATIONS)):
        return {}
    styles = _percent_styles(package)
    if not styles:
        return {}
    return {
        name: {
            cell.get("r", "")
            for cell in package.outermost(part, {f"{_MAIN}c"})
            if len(cell) and count_of(cell.get("s"), 0) in styles
        }
        for part, name in dict(_sheets(package)).items()
    }


def _percent_styles(package: Package) -> set[int]:
    formats = dict.fromkeys(_BUILT_IN, "%")
    used = []
    for element in package.outermost(_STYLES, {f"{_MAIN}numFmt", f"{_MAIN}xf"}):
        group = getattr(element.getparent(), "tag", "")
        if group == f"{_MAIN}numFmts":
            formats[element.get("numFmtId")] = _LITERAL.sub("", element.get("formatCode", ""))
        elif group == f"{_MAIN}cellXfs":
            used.append(element.get("numFmtId"))
    return {style for style, number in enumerate(used) if "%" in formats.get(number, "")}


def _sheets(package: Package) -> Iterator[tuple[str, str]]:
    targets = {
        each.get("Id"): each.get("Target", "")
        for each in package.outermost(_RELATIONS, {_RELATION})
    }
    for sheet in package.outermost(_WORKBOOK, {f"{_MAIN}sheet"}):
        target = targets.get(sheet.get(_RELATION_ID), "")
        part = target[1:] if target.startswith("/") else f"xl/{target}"
        if part in package:
            yield part, sheet.get("name", "")
