"""Template filters for the documents. Tables are written here, as their cells are too many."""

from collections.abc import Iterator

from django.template import Library
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from exposure.documents.blocks import Align, Bar, Cell, Noted, Outcome, Table
from exposure.documents.scripts import runs
from exposure.documents.widths import column_widths

register = Library()


@register.filter
def typeset(text: str) -> SafeString:
    """Escaped, with a formula's exponents and subscripts in their places."""
    return mark_safe(
        "".join(
            f"<{script}>{escape(run)}</{script}>" if script else escape(run)
            for run, script in runs(text)
        )
    )


@register.filter
def table_body(table: Table) -> SafeString:
    return mark_safe("".join(_table(table)))


def _table(table: Table) -> Iterator[str]:
    classes = [' class="figure"' if c.align is Align.FIGURE else "" for c in table.columns]
    yield "<thead><tr>"
    for column, class_, width in zip(table.columns, classes, column_widths(table), strict=True):
        yield f'<th{class_} style="width:{width:.2%}">{escape(column.heading)}</th>'
    yield "</tr></thead>"
    for group in table.groups:
        yield '<tbody class="short">' if group.is_short else "<tbody>"
        if group.title:
            yield f'<tr class="group"><td colspan="{len(classes)}">{escape(group.title)}</td></tr>'
        for row in group.rows:
            yield f"<tr>{''.join(map(_cell, row, classes))}</tr>"
        yield "</tbody>"


def _cell(cell: Cell, class_: str) -> str:
    match cell:
        case Outcome(verdict, text):
            return f'<td class="outcome {verdict}">{escape(text)}</td>'
        case Bar(verdict):
            bar = f'<div class="{verdict}" style="width:{cell.length / Bar.LIMIT_AT:.1%}"></div>'
            return f'<td><div class="track" style="width:{Bar.LIMIT_AT:.0%}">{bar}</div></td>'
        case Noted(text, note):
            small = f"<small>{escape(note)}</small>" if note else ""
            return f"<td{class_}>{typeset(text)}{small}</td>"
        case _:
            return f"<td{class_}>{typeset(cell)}</td>"
