"""The report as a PDF."""

from io import BytesIO

import segno

from exposure.documents.content import compose
from exposure.documents.dossier import Approval, Dossier
from exposure.documents.typesetting import typeset


def render(dossier: Dossier, approval: Approval | None = None) -> bytes:
    """Without an approval, every page is marked as a draft."""
    report = compose(dossier, approval)
    images = {
        each.role: each.signature_png for each in report.cover.signatures if each.signature_png
    }
    if approval:
        images["verify"] = _qr_code(approval.verify_url)
    return typeset("documents/report.html", {"report": report}, dossier.lab, images)


def _qr_code(url: str) -> bytes:
    png = BytesIO()
    segno.make_qr(url, error="m").save(png, kind="png", scale=8, border=0)
    return png.getvalue()
