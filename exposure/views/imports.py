"""Paste or drop, preview, accept. Until then the table lives in the preview's form alone."""

from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_POST
from pydantic import TypeAdapter, ValidationError

from exposure import imports
from exposure.editing import NEW
from exposure.forms.base import PlainForm
from exposure.forms.imports import SourceForm
from exposure.models import Event, WholeProject
from exposure.refusals import RefusedError
from exposure.tables import Sheet
from exposure.views.access import Request, fetch
from exposure.views.import_preview import Preview
from exposure.views.pages import action_page, form_page, get_or_post, go, posted

SHEETS = TypeAdapter(tuple[Sheet, ...])


@get_or_post
def read_table(request: Request, project_id: int) -> HttpResponse:
    project = fetch(request, WholeProject, pk=project_id)
    form = SourceForm(posted(request), request.FILES or None)
    if form.is_valid() and not project.devices.exists():
        form.add_error(None, "Add a device first, for the radios to belong to.")
    if form.is_valid():
        return _preview_page(request, Preview(project, form.sheets, request.POST))
    return form_page(request, form, "Import a tune-up table", button="Read it")


@require_POST
def preview_import(request: Request, project_id: int) -> HttpResponse:
    project = fetch(request, WholeProject, pk=project_id)
    try:
        sheets = SHEETS.validate_json(request.POST.get("sheets", ""))
        preview = Preview(project, sheets, request.POST)
    except (ValidationError, LookupError) as error:
        raise BadRequest from error
    # A typed answer can change the rows. Those are shown before they can be accepted.
    is_seen = request.POST.get("shown") == preview.fingerprint
    if "accept" in request.POST and is_seen and preview.is_complete:
        try:
            version = request.POST.get("version", NEW)
            imports.accept(request.user, project, version, preview.placements())
        except (RefusedError, ValueError) as refusal:
            return _preview_page(request, preview, str(refusal))
        return go(request, project.get_absolute_url())
    return _preview_page(request, preview)


def _preview_page(request: Request, preview: Preview, refusal: str = "") -> HttpResponse:
    return form_page(
        request,
        PlainForm(),
        "Check what was read",
        template="workbench/import.html",
        action=reverse("preview_import", args=[preview.project.pk]),
        version=preview.project.version,
        preview=preview,
        sheets=SHEETS.dump_json(preview.sheets).decode(),
        refusal=refusal,
    )


@get_or_post
def undo_import(request: Request, project_id: int, event_id: int) -> HttpResponse:
    project = fetch(request, WholeProject, pk=project_id)
    imported = fetch(request, Event, pk=event_id, project=project_id)

    def act() -> str:
        imports.undo(request.user, project, request.POST.get("version", NEW), imported)
        return project.get_absolute_url()

    return action_page(
        request,
        PlainForm(posted(request)),
        act,
        f"Undo the import of {imported.subject}?",
        intro="Its rows are removed, edited or not, and so are the radios and antennas it added.",
        version=project.version,
        button="Undo the import",
        is_grave=True,
    )
