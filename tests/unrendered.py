"""For tests that issue reports and never open them: rendering and sealing take most of a second."""

from contextlib import contextmanager
from unittest import mock

from exposure.documents.formats import Format


@contextmanager
def unrendered():
    def render(self, dossier, approval=None):
        return f"%PDF {dossier.declaration.report.number} {dossier.edition.revision}".encode()

    with (
        mock.patch.object(Format, "render", render),
        mock.patch("exposure.workflow.lab_seal"),
        mock.patch("exposure.documents.seal.apply", lambda pdf, *args, **kwargs: pdf),
    ):
        yield
