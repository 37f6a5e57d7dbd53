"""Where the grid saves. Each row is an edit of its own, so one bad row holds up no other."""

from typing import Annotated, Any
from uuid import UUID

from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST
from pydantic import BaseModel, Field, ValidationError

from exposure.editing import check_room, editing
from exposure.engine.declaration import MAX_ROWS
from exposure.forms.rows import RowForm
from exposure.models import Radio, TuneUpRow, WholeProject
from exposure.models.rows import cells_of
from exposure.refusals import RefusedError, StaleError
from exposure.views.access import Request, fetch
from exposure.views.results import results_context
from labsite.accounts.models import User


class Change(BaseModel):
    key: UUID
    version: str
    position: Annotated[float, Field(allow_inf_nan=False)]
    cells: dict[str, str] | None  # None removes the row


class Changes(BaseModel):
    changes: Annotated[list[Change], Field(max_length=MAX_ROWS)]


def row_state(row: TuneUpRow) -> dict[str, Any]:
    cells = cells_of(row.declared())
    return {"key": row.key, "position": row.position, "version": row.version, "cells": cells}


@require_POST
def save_rows(request: Request, project_id: int, radio_id: int) -> HttpResponse:
    radio = fetch(request, Radio, pk=radio_id, project=project_id)
    try:
        changes = Changes.model_validate_json(request.body).changes
    except ValidationError as error:
        raise BadRequest from error
    try:
        with transaction.atomic():
            before = radio.project.lock().count_changes()
            outcomes = [_outcome(request.user, radio, change) for change in changes]
            check_room(radio.project)
            logged = radio.project.count_changes() - before
    except RefusedError as refusal:
        return JsonResponse({"refusal": str(refusal)}, status=409)
    context = results_context(fetch(request, WholeProject, pk=project_id))
    results = render_to_string("workbench/results_update.html", context)
    return JsonResponse({"outcomes": outcomes, "results": results, "logged": logged})


def _outcome(user: User, radio: Radio, change: Change) -> dict[str, Any]:
    """`stored` is the row as the database now has it, or None if it has none."""
    form = None if change.cells is None else RowForm(change.cells)
    if form and not form.is_valid():
        return {"status": "invalid", "errors": {name: e[0] for name, e in form.errors.items()}}
    stored = radio.rows.filter(key=change.key).first()
    wanted = cells_of(form.row) if form else None
    status = "saved"
    # It is so already when a reply was lost, and the change is sent again.
    if wanted != (cells_of(stored.declared()) if stored else None):
        row = stored or TuneUpRow(radio=radio, key=change.key, position=change.position)
        try:
            stored = _save(user, row.declare(form.row) if form else row, change)
        except StaleError:
            status, stored = "stale", radio.rows.filter(key=change.key).first()
    return {"status": status, "stored": row_state(stored) if stored else None}


def _save(user: User, row: TuneUpRow, change: Change) -> TuneUpRow | None:
    with editing(user, row, change.version) as edit:
        if change.cells is None:
            edit.record.delete()
            return None
        edit.record.declare(row.declared()).save()
        return edit.record
