"""One radio under one rule: each row at its worst frequency, and the row that governs."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeVar

from exposure.engine.declaration import Basis
from exposure.engine.power import Source, Transmitter
from exposure.engine.power_working import power_steps
from exposure.engine.provisions import Provision
from exposure.engine.results import GRAVITY, RadioResult, RowResult, Verdict
from exposure.engine.rules.rule import Judgement, Rule, undecided

# A distant reading says nothing of the field at a coil (ours).
COILS_BELOW_MHZ = 4
AT_A_COIL = undecided("Below 4 MHz, a field read at a distance says nothing of the field nearby.")

_Judged = TypeVar("_Judged", Judgement, RowResult)
_ROW_FIELDS = [field.name for field in fields(RowResult)]


@dataclass(frozen=True, slots=True)
class Standalone:
    result: RadioResult
    rests_on: set[Provision]
    share_rests_on: set[Provision]


def judge_radio(rule: Rule, transmitter: Transmitter, distance_cm: float) -> Standalone:
    radio, sources = transmitter.radio, transmitter.sources
    if not sources:
        empty = RadioResult(
            name=radio.name,
            distance_cm=distance_cm,
            verdict=Verdict.NEEDS_EVALUATION,
            reason="The radio has no tune-up rows.",
        )
        return Standalone(empty, set(), set())

    judged = [judgements(rule, source) for source in sources]
    rows = tuple(map(_row_result, sources, judged))
    index = _governing(rows)
    source, governing = sources[index], rows[index]
    assert governing.mhz is not None
    judgement = judged[index][governing.mhz]
    steps = () if judgement is AT_A_COIL else rule.working(source, governing.mhz, judgement)
    figures: dict[str, Any] = {name: getattr(governing, name) for name in _ROW_FIELDS} | {
        "share": highest(row.share for row in rows),
        "min_distance_cm": highest(row.min_distance_cm for row in rows),
        "max_gain_dbi": _lowest(row.max_gain_dbi for row in rows),
    }
    result = RadioResult(
        name=radio.name,
        distance_cm=distance_cm,
        governing_row=index,
        working=(*power_steps(radio, source), *steps),
        rows=rows,
        **figures,
    )
    every = [each for by_mhz in judged for each in by_mhz.values()]
    return Standalone(
        result,
        {provision for each in every for provision in each.rests_on},
        {provision for each in every for provision in each.share_rests_on},
    )


def judgements(rule: Rule, source: Source) -> dict[float, Judgement]:
    """The source at every frequency that can be its worst."""
    low, high = source.row.span_mhz
    if source.row.basis is Basis.FIELD and low < COILS_BELOW_MHZ:
        return {low: AT_A_COIL}
    if low == high:
        return {low: rule.judge(source, low)}
    return {mhz: rule.judge(source, mhz) for mhz in _candidates(low, high, rule.edges_mhz(source))}


def highest(figures: Iterable[float | None]) -> float | None:
    """None if any is missing: what is unknown could be the highest."""
    found = -math.inf
    for figure in figures:
        if figure is None:
            return None
        if figure > found:
            found = figure
    return found


def _lowest(figures: Iterable[float | None]) -> float | None:
    negated = highest(None if figure is None else -figure for figure in figures)
    return None if negated is None else -negated


def _candidates(low: float, high: float, edges: Iterable[float]) -> Iterator[float]:
    """The ends, and each edge with its two sides. An edge comes first, so that it wins a tie."""
    inside = {edge for edge in edges if low <= edge <= high}
    for mhz in sorted({low, high, *inside}):
        yield float(mhz)
        if mhz in inside:
            sides = math.nextafter(mhz, 0), math.nextafter(mhz, math.inf)
            yield from (side for side in sides if low <= side <= high)


def _governing(candidates: Sequence[_Judged]) -> int:
    """The worst verdict, then a missing ratio, then the highest ratio, then the first."""
    found, found_gravity, found_ratio = 0, -1, 0.0
    for index, each in enumerate(candidates):
        gravity, ratio = GRAVITY[each.verdict], math.inf if each.ratio is None else each.ratio
        # A ratio that is higher only by the noise of binary arithmetic is a tie.
        if (gravity, ratio) > (found_gravity, found_ratio * (1 + 1e-12)):
            found, found_gravity, found_ratio = index, gravity, ratio
    return found


def _row_result(source: Source, by_mhz: dict[float, Judgement]) -> RowResult:
    every = list(by_mhz.values())
    index = _governing(every)
    worst = every[index]
    return RowResult(
        mode=source.row.mode,
        verdict=worst.verdict,
        method=worst.method,
        mhz=list(by_mhz)[index],
        reason=worst.reason,
        conducted_mw=source.conducted_mw,
        gain_dbi=source.gain_dbi,
        eirp_mw=source.eirp_mw,
        quantity=worst.quantity,
        value=worst.value,
        limit=worst.limit,
        unit=worst.unit,
        ratio=worst.ratio,
        share=highest([each.share for each in every]),
        min_distance_cm=highest([each.min_distance_cm for each in every]),
        max_gain_dbi=_lowest([each.max_gain_dbi for each in every]),
        e_v_m=worst.e_v_m,
        e_limit_v_m=worst.e_limit_v_m,
        h_a_m=worst.h_a_m,
        rounded_value=worst.rounded_value,
        threshold_mw=worst.threshold_mw,
        cautions=tuple({code: None for each in every for code in each.cautions}),
    )
