"""Small pieces of the pages' frame."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from exposure.models import Project, Revision

register = template.Library()

TAG = '<span class="tag is-{}">{}</span>'


@register.simple_tag(takes_context=True)
def nav_link(context: template.RequestContext, name: str, label: str, section: bool = False) -> str:
    url, here = reverse(name), context.request.path
    is_current = here.startswith(url) if section else here == url
    current = SafeString(' aria-current="page"' if is_current else "")
    return format_html('<a href="{}"{}>{}</a>', url, current, label)


@register.simple_tag(takes_context=True)
def option(context: template.RequestContext, parameter: str, value: str, label: str) -> str:
    """An option of a list's filter, selected if the address has it."""
    selected = " selected" if context.request.GET.get(parameter) == value else ""
    return format_html('<option value="{}"{}>{}</option>', value, selected, label)


@register.simple_tag
def state_tag(project: Project) -> str:
    tag = format_html(TAG, project.state, project.get_state_display())
    if project.held_back:
        tag += format_html(f" {TAG}", "warning", "Held back")
    if project.archived:
        tag += format_html(f" {TAG}", "archived", "Archived")
    return tag


@register.simple_tag
def status_tag(revision: Revision) -> str:
    return format_html(TAG, revision.status, revision.get_status_display())


@register.filter
def item(mapping: Mapping[Any, Any], key: Any) -> Any:
    return mapping.get(key)
