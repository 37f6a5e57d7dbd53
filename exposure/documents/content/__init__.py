"""What the report says, in the order in which it says it. The PDF and the DOCX both print this."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from exposure.documents.blocks import Block, Contents, Heading
from exposure.documents.content import manual, notices, product, rules, summary, tune_up, verdicts
from exposure.documents.content.cover import Cover, cover
from exposure.documents.dossier import Approval, Dossier


@dataclass(frozen=True, slots=True)
class Report:
    cover: Cover
    blocks: tuple[Block, ...]


def compose(dossier: Dossier, approval: Approval | None = None) -> Report:
    in_the_body, appendix = tune_up.placed(dossier)
    sections = [
        *product.section(dossier),
        *in_the_body,
        *rules.sections(dossier, is_draft=approval is None),
        *verdicts.section(dossier),
        *manual.section(dossier),
        *notices.section(dossier, approval),
    ]
    body = [*_numbered(sections), *appendix]
    chapters = tuple(block for block in body if isinstance(block, Heading) and block.level == 1)
    blocks = (
        *summary.section(dossier),
        *notices.revision_record(dossier, approval),
        Heading("Contents", level=1),
        Contents(chapters),
        *(() if approval else notices.open_points(dossier)),
        *body,
    )
    return Report(cover(dossier, approval), blocks)


def _numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    chapter = section = 0
    for block in blocks:
        if not isinstance(block, Heading):
            yield block
        elif block.level == 1:
            chapter, section = chapter + 1, 0
            yield replace(block, number=str(chapter))
        else:
            section += 1
            yield replace(block, number=f"{chapter}.{section}")
