"""The Word document's styles. Its look lies in these, so a lab's own template can replace it."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt, RGBColor

from exposure.documents.colours import INK, MUTED, RULE, VERDICT_COLOURS, palette, tint
from exposure.documents.docx import xml
from exposure.engine import Verdict

FONT = "Arial"

TABLE = "Report Table"
CELL = "Table Text"
CELL_HEADING = "Table Heading"
CELL_GROUP = "Table Group"
CELL_NOTE = "Table Small"
FACT = "Table Fact"
NOTE = "Note"
CONTENTS = "Contents Entry"
END = "End Of Report"
LABEL = "Label"
VERDICT_TEXT = {verdict: f"Verdict {verdict.label.title()}" for verdict in Verdict}
CALLOUT = {verdict: f"Callout {verdict.label.title()}" for verdict in Verdict}


def define(document: Document, colour: str) -> None:
    accent = palette(colour).accent
    # Name, size, colour, bold, and the points before and after.
    for name, size, ink, bold, before, after in [
        ("Normal", 9.5, INK, False, 0, 6),
        ("Title", 26, accent, True, 0, 10),
        ("Subtitle", 14, MUTED, False, 30, 2),
        ("Heading 1", 14, accent, True, 20, 6),
        ("Heading 2", 11, accent, True, 14, 4),
        ("Caption", 9.5, INK, True, 10, 4),
        ("Quote", 9.5, INK, False, 0, 8),
        ("List Bullet", 9.5, INK, False, 0, 6),
        ("Header", 7.5, MUTED, False, 0, 0),
        ("Footer", 7.5, MUTED, False, 0, 0),
        (CELL, 8, INK, False, 0, 0),
        (CELL_HEADING, 7.5, accent, True, 0, 0),
        (CELL_GROUP, 8, INK, True, 3, 0),
        (CELL_NOTE, 7, MUTED, False, 0, 0),
        (FACT, 9, INK, False, 1, 1),
        (NOTE, 7.5, MUTED, False, 3, 6),
        (CONTENTS, 9.5, INK, False, 0, 3),
        (END, 9.5, MUTED, True, 18, 0),
        *((name, 9.5, INK, False, 4, 6) for name in CALLOUT.values()),
    ]:
        style = _plain(document, name, WD_STYLE_TYPE.PARAGRAPH, ink, bold)
        style.font.name, style.font.size = FONT, Pt(size)
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1.1

    styles = document.styles
    styles["Caption"].paragraph_format.keep_with_next = True
    styles["Header"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles[END].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    _decorate(styles["Title"], _border("bottom", accent, eighths=8))
    _decorate(styles["Quote"], _border("left", accent, eighths=12))
    _plain(document, LABEL, WD_STYLE_TYPE.CHARACTER, MUTED, bold=False)
    for verdict, ink in VERDICT_COLOURS.items():
        _plain(document, VERDICT_TEXT[verdict], WD_STYLE_TYPE.CHARACTER, ink, bold=True)
        _decorate(styles[CALLOUT[verdict]], _border("left", ink, eighths=24) + _shade(tint(ink)))
    styles.element.extend(xml.elements(_table_style(tint(accent))))


def _plain(document: Document, name: str, kind: WD_STYLE_TYPE, colour: str, bold: bool) -> Any:
    """The style, without the theme's fonts and colours that the template gives it."""
    styles = document.styles
    style = styles[name] if name in styles else styles.add_style(name, kind)
    style.element._remove_rPr()
    style.font.color.rgb, style.font.bold = RGBColor.from_string(colour[1:].upper()), bold
    return style


def _decorate(style: Any, borders_and_shading: str) -> None:
    properties = style.element.pPr
    properties.remove_all("w:pBdr")
    style.paragraph_format.keep_together = True
    for element in xml.elements(borders_and_shading):
        properties.spacing.addprevious(element)  # where the schema wants them


def _border(side: str, colour: str, eighths: int) -> str:
    line = f'w:val="single" w:sz="{eighths}" w:space="6" w:color="{colour[1:]}"'
    return f"<w:pBdr><w:{side} {line}/></w:pBdr>"


def _shade(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour[1:]}"/>'


def _table_style(heading_fill: str) -> str:
    line = f'w:val="single" w:sz="4" w:space="0" w:color="{RULE[1:]}"'
    margins = {"top": 45, "left": 80, "bottom": 45, "right": 80}
    padding = "".join(f'<w:{side} w:w="{w}" w:type="dxa"/>' for side, w in margins.items())
    return (
        f'<w:style w:type="table" w:customStyle="1" w:styleId="{xml.style_id(TABLE)}">'
        f'<w:name w:val="{TABLE}"/><w:basedOn w:val="TableNormal"/>'
        f"<w:tblPr><w:tblBorders><w:bottom {line}/><w:insideH {line}/></w:tblBorders>"
        f"<w:tblCellMar>{padding}</w:tblCellMar></w:tblPr>"
        f'<w:tblStylePr w:type="firstRow"><w:tcPr>{_shade(heading_fill)}</w:tcPr></w:tblStylePr>'
        "</w:style>"
    )
