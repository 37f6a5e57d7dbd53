"""The tables in the clipboard's HTML, with the text between them as lines of their own."""

from collections.abc import Iterator

from lxml import etree

from exposure.tables.sheet import MAX_CELLS, MAX_LINES, too_many_cells, too_many_rows
from exposure.tables.sources.package import Element, count_of
from exposure.tables.sources.spans import Spans

_UNSEEN = ("head", "style", "script", "title", "sup")  # A raised 1 after 14 is a footnote mark.
_BREAKS = ("br", "p", "div", "li", "td", "th")
_PARAGRAPHS = {"p", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"}


def html_lines(html: str) -> Iterator[list[str]]:
    if html.count("<tr") + html.count("<TR") > MAX_LINES:
        raise too_many_rows()
    if html.count("<") > 3 * MAX_CELLS:
        raise too_many_cells()
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(html.encode("utf-8", "replace"), parser)
    if root is None:
        return
    etree.strip_elements(root, *_UNSEEN, with_tail=False)
    for element in root.iter(*_BREAKS):
        element.tail = f" {element.tail or ''}"
    yield from _blocks(root)


def _blocks(element: Element) -> Iterator[list[str]]:
    holds_table = element.find(".//table") is not None
    if element.tag == "table" and not holds_table:
        yield from _table(element)
    elif holds_table or any(child.tag in _PARAGRAPHS for child in element):
        yield from _paragraph(element.text)
        for child in element:
            yield from _blocks(child)
            yield from _paragraph(child.tail)
    else:
        yield from _paragraph(_text(element))


def _paragraph(text: str | None) -> Iterator[list[str]]:
    if text and text.strip():
        yield [text]


def _table(table: Element) -> Iterator[list[str]]:
    for caption in table.iter("caption"):
        yield [_text(caption)]
    spans = Spans()
    for row in table.iter("tr"):
        for cell in row.iter("td", "th"):
            across = count_of(cell.get("colspan")) or 1
            spans.add(_text(cell), across, count_of(cell.get("rowspan")) or MAX_LINES)
        yield spans.end_line()
    yield []


def _text(element: Element) -> str:
    return "".join(element.itertext())
