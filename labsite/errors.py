"""Error pages and the health route. None of the pages needs the database, or tells anything."""

import sys

from django.contrib.auth.decorators import login_not_required
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from labsite.accounts.models import User


def error_page(status: int, heading: str, advice: str) -> HttpResponse:
    page = render_to_string("error.html", {"heading": heading, "advice": advice})
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(400, "That request could not be read", "Go back, reload and try again.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(403, "This needs a manager", "Ask one of the lab's managers.")


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return error_page(403, "That form has expired", "Nothing was saved. Reload it and try again.")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(404, "There is no such page", "Check the address. It may have been removed.")


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), OperationalError | InterfaceError | OSError):
        advice = "The database is away or its disk is full. Try again in a moment."
        return error_page(503, "Farfield cannot reach its data", advice)
    return error_page(500, "Something went wrong", "The fault is in the log. Try again.")


@login_not_required
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    User.objects.exists()  # If the database is away, `server_error` answers.
    return HttpResponse("ok\n", content_type="text/plain")
