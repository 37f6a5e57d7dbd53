"""A DOCX document as one sheet: its tables and paragraphs, in their order.

The XML is read directly. python-docx holds the whole document in memory, and its cell text leaves
out tracked insertions and symbols, which would turn 14±1 into 141.
"""

from collections.abc import Iterator

from exposure.tables.sheet import check_cells
from exposure.tables.sources.package import Element, Package, count_of

BODY = "word/document.xml"

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_CHARACTERS = {f"{_W}tab": "\t", f"{_W}br": " ", f"{_W}cr": " ", f"{_W}noBreakHyphen": "-"}
_SYMBOL_FONT = {"B1": "±", "2D": "-", "2B": "+", "6D": "µ", "70": "π", "7E": "~", "A3": "≤"}


def word_lines(package: Package) -> Iterator[list[str]]:
    above: list[str] = []
    for element in package.outermost(BODY, {f"{_W}p", f"{_W}tr"}):
        if element.tag == f"{_W}p":
            above = []
            yield _text(element).split("\t")
        elif element.find(f".//{_W}tr") is None:
            above = _row(element, above)
            yield above
        else:
            yield from _frame(element)


def _frame(row: Element) -> Iterator[list[str]]:
    """A row that only lays out the page, with tables inside it."""
    above: list[str] = []
    for element in row.iter(f"{_W}p", f"{_W}tr"):
        if element.tag == f"{_W}tr" and element.find(f".//{_W}tr") is None:
            above = _row(element, above)
            yield above
        elif element.tag == f"{_W}p":
            holder = next(element.iterancestors(f"{_W}tr"))
            if holder.find(f".//{_W}tr") is not None:
                yield [_text(element)]


def _row(row: Element, above: list[str]) -> list[str]:
    skipped = count_of(_setting(row, "trPr", "gridBefore"), 0)
    check_cells(skipped)
    line = [""] * skipped
    for cell in row.iter(f"{_W}tc"):
        text = " ".join(map(_text, cell.iter(f"{_W}p")))
        if _setting(cell, "tcPr", "vMerge") in ("", "continue") and len(line) < len(above):
            text = above[len(line)]
        elif _setting(cell, "tcPr", "hMerge") in ("", "continue") and line:
            text = line[-1]
        across = count_of(_setting(cell, "tcPr", "gridSpan")) or 1
        check_cells(len(line) + across)
        line += [text] * across
    return line


def _setting(element: Element, group: str, name: str) -> str | None:
    found = element.find(f"{_W}{group}/{_W}{name}")
    return None if found is None else str(found.get(f"{_W}val", ""))


def _text(paragraph: Element) -> str:
    text = ""
    for run in paragraph.iter(f"{_W}r"):
        if _setting(run, "rPr", "vertAlign") == "superscript":  # A footnote mark.
            continue
        for part in run:
            if part.tag == f"{_W}t":
                text += part.text or ""
            elif part.tag == f"{_W}sym":
                text += _SYMBOL_FONT.get(part.get(f"{_W}char", "")[-2:].upper(), "?")
            else:
                text += _CHARACTERS.get(part.tag, "")
    return text
