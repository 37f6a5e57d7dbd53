"""Verdicts in words. Whatever the report says of compliance comes from here, by the verdict."""

from collections.abc import Iterator

from exposure.documents.blocks import Block, Bullets, Callout, Heading, Outcome, Paragraph
from exposure.documents.dossier import Dossier
from exposure.engine import Verdict
from exposure.engine.figures import listed
from exposure.engine.results import Assessment, Market
from exposure.engine.rules.rule import RuleSheet

NO_RULES = Callout(
    Verdict.NEEDS_EVALUATION,
    Verdict.NEEDS_EVALUATION.label,
    "No rule has been chosen, so nothing has been evaluated.",
)


def section(dossier: Dossier) -> Iterator[Block]:
    yield Heading("Conclusion", level=1)
    yield Paragraph(overall(dossier))
    for market, verdict in dossier.evaluation.markets.items():
        yield _market_callout(dossier, market)
        if verdict is not Verdict.PASS:
            yield from _remedies(dossier, market)
    if remarks := dossier.declaration.report.remarks:
        yield Heading("Remarks")
        yield Paragraph(remarks)


def overall(dossier: Dossier) -> str:
    markets = dossier.evaluation.markets
    sentences = {
        Verdict.FAIL: "The product exceeds the RF exposure limits for {}.",
        Verdict.NEEDS_EVALUATION: "Further evaluation is needed for {}.",
        Verdict.PASS: "As declared, the product complies with the RF exposure requirements "
        "evaluated here for {}."
        if dossier.evaluation.verdict is Verdict.PASS
        else "The evaluation is passed for {} only.",
    }
    told = [
        sentence.format(listed(places))
        for verdict, sentence in sentences.items()
        if (places := [_place(market) for market in markets if markets[market] is verdict])
    ]
    return " ".join(told) or NO_RULES.text


def market_callouts(dossier: Dossier) -> list[Callout]:
    return [_market_callout(dossier, market) for market in dossier.evaluation.markets] or [NO_RULES]


def rule_callout(dossier: Dossier, sheet: RuleSheet, assessment: Assessment) -> Callout:
    if assessment.verdict is Verdict.PASS:
        judged = "radio, and every set of radios," if assessment.simultaneous else "radio"
        text = (
            f"Every {judged} meets the {'limit' if sheet.is_limit else 'conditions'} of this rule."
        )
    elif not assessment.radios:
        text = "No radio has been declared."
    else:
        text = " ".join(_shortfalls(assessment))
    market_passes = dossier.evaluation.markets[sheet.market] is Verdict.PASS
    if market_passes and assessment.verdict is not Verdict.PASS:
        others = _rules_with(dossier, sheet.market, Verdict.PASS)
        text += f" For this market the product passes on another basis, which is enough: {others}."
    return Callout(assessment.verdict, rule_outcome(dossier, sheet, assessment).text, text)


def rule_outcome(dossier: Dossier, sheet: RuleSheet, assessment: Assessment) -> Outcome:
    """“Complies” and “Exempt” are kept for a product that passes everywhere."""
    earned = assessment.verdict is dossier.evaluation.verdict is Verdict.PASS
    return Outcome(assessment.verdict, sheet.pass_label if earned else assessment.verdict.label)


def outcome(verdict: Verdict) -> Outcome:
    return Outcome(verdict, verdict.label)


def assessed(dossier: Dossier) -> list[tuple[RuleSheet, Assessment]]:
    return list(zip(dossier.sheets, dossier.evaluation.assessments, strict=True))


def _market_callout(dossier: Dossier, market: Market) -> Callout:
    verdict = dossier.evaluation.markets[market]
    rules = _rules_with(dossier, market, verdict)
    text = {
        Verdict.PASS: f"Basis: {rules}.",
        Verdict.NEEDS_EVALUATION: f"Not cleared by: {rules}.",
        Verdict.FAIL: f"Limit exceeded: {rules}.",
    }[verdict]
    return Callout(verdict, f"{market.label}: {verdict.label}", text)


def _rules_with(dossier: Dossier, market: Market, verdict: Verdict) -> str:
    return "; ".join(
        sheet.name
        for sheet, assessment in assessed(dossier)
        if sheet.market is market and assessment.verdict is verdict
    )


def _shortfalls(assessment: Assessment) -> Iterator[str]:
    for verdict, lead in [
        (Verdict.FAIL, "Over the limit"),
        (Verdict.NEEDS_EVALUATION, "Not cleared by this method"),
    ]:
        names = [radio.name for radio in assessment.radios if radio.verdict is verdict]
        sets = enumerate(assessment.simultaneous, 1)
        names += [f"set {number}" for number, each in sets if each.verdict is verdict]
        if names:
            yield f"{lead}: {listed(names)}."


def _remedies(dossier: Dossier, market: Market) -> Iterator[Bullets]:
    for sheet in dossier.sheets:
        texts = tuple(remedy.text for remedy in dossier.remedies if remedy.rule is sheet.id)
        if texts and sheet.market is market:
            yield Bullets(f"What would make it pass ({sheet.name}), each by itself:", texts)


def _place(market: Market) -> str:
    places = {Market.US: "the United States", Market.INTERNATIONAL: "international use (ICNIRP)"}
    return places.get(market, market.label)
