"""Radios that transmit together: each member adds its highest share."""

import math
from collections.abc import Mapping, Sequence

from exposure.engine.declaration import Declaration
from exposure.engine.figures import fraction, listed
from exposure.engine.results import RadioResult, SetResult, Step, Term, Verdict
from exposure.engine.rules.rule import Rule
from exposure.engine.units import within
from exposure.engine.values import Member, alternatives


def judge_set(
    rule: Rule,
    members: Sequence[Member],
    results: Mapping[str, RadioResult],
    declaration: Declaration,
) -> SetResult:
    groups = [[results[name] for name in alternatives(member)] for member in members]
    radios = [radio for group in groups for radio in group]
    terms = tuple(map(_term, groups))
    shares = [term.share for term in terms if term.share is not None]
    total = math.fsum(shares) if len(shares) == len(terms) else None
    numbers = f"{' + '.join(fraction(term.share) for term in terms)} = {fraction(total)}"
    working = [Step("Sum", "Σ share ≤ 1", numbers, rule.summing_clause)]

    reason = None
    if open_ := [radio.name for radio in radios if radio.verdict is Verdict.NEEDS_EVALUATION]:
        verdict = Verdict.NEEDS_EVALUATION
        reason = f"{listed(open_)} must be evaluated alone first."
    elif total is not None and within(total, 1):
        verdict = Verdict.PASS
    elif relief := rule.relief([_highest_power_mw(group) for group in groups], declaration):
        verdict = Verdict.PASS
        working.append(relief)
    else:
        verdict = Verdict.FAIL if rule.is_limit else Verdict.NEEDS_EVALUATION
        lacking = [term.radio for term in terms if term.share is None]
        reason = f"There is no share for {listed(lacking)}." if lacking else "The sum is above 1."
    return SetResult(
        radios=tuple(radio.name for radio in radios),
        sum=total,
        verdict=verdict,
        reason=reason,
        terms=terms,
        working=tuple(working),
    )


def _term(group: list[RadioResult]) -> Term:
    worst = max(group, key=lambda radio: math.inf if radio.share is None else radio.share)
    return Term(tuple(radio.name for radio in group), worst.name, worst.share)


def _highest_power_mw(group: list[RadioResult]) -> float:
    return max(row.conducted_mw or math.inf for radio in group for row in radio.rows)
