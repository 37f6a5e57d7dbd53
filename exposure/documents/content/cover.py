"""The cover: whose report this is, on what, with what result, and who answers for it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from exposure.documents.blocks import Callout, Facts, facts
from exposure.documents.content.verdicts import market_callouts
from exposure.documents.dossier import Approval, Dossier
from exposure.engine.declaration import Device, Party

TITLE = "RF exposure evaluation"
UNNAMED = "Unnamed product"
# With more lines of particulars than this, the cover is set smaller to stay on its page.
ROOMY_LINES = 25
CHARACTERS_IN_A_LINE = 80


@dataclass(frozen=True, slots=True)
class Signature:
    role: str
    name: str = ""
    title: str = ""
    on: str = ""
    signature_png: bytes | None = None


@dataclass(frozen=True, slots=True)
class Cover:
    title: str
    product: str
    number: str
    revision: str
    issued_on: str  # empty in a draft, as is `verify_url`
    verify_url: str
    particulars: Facts
    verdicts: tuple[Callout, ...]
    signatures: tuple[Signature, ...]

    @property
    def reference(self) -> str:
        """What identifies each page."""
        if not self.number:
            return f"Unnumbered report, revision {self.revision}"
        return f"Report {self.number}, revision {self.revision}"

    @property
    def document_title(self) -> str:
        return f"{self.title}: {self.product}"

    @property
    def copy_mark(self) -> str:
        """What the formats that cannot be sealed say of themselves."""
        if self.issued_on:
            return "Unsigned copy. Only the sealed PDF is the report."
        return "Unsigned copy of a DRAFT: not approved, and not for filing."

    @property
    def is_crowded(self) -> bool:
        values = [value for _, value in self.particulars.pairs]
        lines = _lines(values) + 4 * _lines([self.product]) + 2 * len(self.verdicts)
        return lines > ROOMY_LINES


def cover(dossier: Dossier, approval: Approval | None) -> Cover:
    declaration, job = dossier.declaration, dossier.declaration.report
    first, *collocated = declaration.devices or [Device(name=UNNAMED)]
    standards = dict.fromkeys(each for sheet in dossier.sheets for each in sheet.standards)
    return Cover(
        title=TITLE,
        product=job.product or first.name,
        number=job.number,
        revision=str(dossier.edition.revision),
        issued_on=approval.approved.on.isoformat() if approval else "",
        verify_url=approval.verify_url if approval else "",
        particulars=facts(
            ("Applicant", _party(job.applicant)),
            ("Manufacturer", _party(job.manufacturer)),
            ("Models", job.models or first.model),
            ("FCC ID", first.fcc_id),
            ("IC", first.ic),
            ("Collocated with", "; ".join(map(identified, collocated))),
            ("Standards", "; ".join(standards)),
            ("Replaces", _replaced(dossier)),
        ),
        verdicts=tuple(market_callouts(dossier)),
        signatures=tuple(_signatures(dossier, approval)),
    )


def identified(device: Device) -> str:
    marks = [("FCC ID", device.fcc_id), ("IC", device.ic)]
    known = ", ".join(f"{label}: {value}" for label, value in marks if value)
    return f"{device.name} ({known})" if known else device.name


def _party(party: Party) -> str:
    address = ", ".join(filter(None, (line.strip(" ,") for line in party.address.splitlines())))
    return "\n".join(filter(None, [party.name, address]))


def _replaced(dossier: Dossier) -> str:
    if not dossier.edition.earlier:
        return ""
    last = dossier.edition.earlier[-1]
    return f"Revision {last.revision} of {last.issued_on.isoformat()}"


def _signatures(dossier: Dossier, approval: Approval | None) -> Iterator[Signature]:
    people = [("Prepared", dossier.prepared)]
    if approval:
        people += [("Reviewed", approval.reviewed), ("Approved", approval.approved)]
    for role, who in people:
        if who:
            yield Signature(role, who.name, who.title, who.on.isoformat(), who.signature_png)
    if not approval:
        yield Signature("Approved", "Not yet approved")


def _lines(texts: Iterable[str]) -> int:
    return sum(1 + len(line) // CHARACTERS_IN_A_LINE for t in texts for line in t.splitlines())
