"""What would make a rule pass. Every remedy is a change that was tried here and passed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from exposure.engine.declaration import Declaration, RuleId
from exposure.engine.evaluation import assess
from exposure.engine.figures import declared, listed
from exposure.engine.power import Source, Transmitter, transmitters
from exposure.engine.results import Assessment, Evaluation, Verdict
from exposure.engine.rules import RULES
from exposure.engine.rules.rule import Rule
from exposure.engine.standalone import judgements
from exposure.engine.units import from_db

# More distance is not always better: methods end at 5, 20 and 40 cm. So the search climbs by
# these rungs, in mm, and then narrows down between the last two.
RUNGS_MM = (0, 50, 199, 200, 400, 1000, 10_000, 100_000, 10_000_000)
MOST_TENTHS_OF_A_DB = 1000


@dataclass(frozen=True, slots=True)
class Remedy:
    """Exactly one of `distance_cm`, `power_cuts_db` and `other_rule` is set."""

    rule: RuleId
    text: str
    distance_cm: float | None = None  # for every radio that is now closer
    power_cuts_db: dict[str, float] = field(default_factory=dict)  # for every row, by radio
    other_rule: RuleId | None = None


def remedies(declaration: Declaration, evaluation: Evaluation) -> list[Remedy]:
    open_ = [a for a in evaluation.assessments if a.verdict is not Verdict.PASS and a.radios]
    radios = [_without_weaker_rows(each) for each in transmitters(declaration)] if open_ else []
    found: list[Remedy] = []
    for assessment in open_:
        trial = _Trial(RULES[assessment.rule], declaration, radios)
        found += [*_more_distance(trial), *_less_power(trial, assessment)]
        # No exemption undoes a limit that is exceeded.
        if assessment.verdict is not Verdict.FAIL:
            found += _other_rules(trial)
    return found


@dataclass(frozen=True)
class _Trial:
    rule: Rule
    declaration: Declaration
    radios: list[Transmitter]

    def changed(self, change: Callable[[str, Source], Source]) -> "_Trial":
        radios = [
            Transmitter(each.radio, tuple(change(each.radio.name, s) for s in each.sources))
            for each in self.radios
        ]
        return replace(self, radios=radios)

    def moved(self, mm: int) -> "_Trial":
        return self.changed(lambda _, s: replace(s, distance_cm=max(s.distance_cm, mm / 10)))

    def cut(self, tenths_db: Mapping[str, int]) -> "_Trial":
        def weaken(name: str, source: Source) -> Source:
            factor = from_db(-tenths_db.get(name, 0) / 10)
            eirp_mw = source.eirp_mw and source.eirp_mw * factor
            return replace(source, conducted_mw=source.conducted_mw * factor, eirp_mw=eirp_mw)

        return self.changed(weaken)

    def only(self, name: str) -> "_Trial":
        return replace(self, radios=[each for each in self.radios if each.radio.name == name])

    def assessment(self) -> Assessment:
        return assess(self.rule, self.declaration, self.radios)

    def passes_alone(self) -> bool:
        return all(
            judgement.verdict is Verdict.PASS
            for each in self.radios
            for source in each.sources
            for judgement in judgements(self.rule, source).values()
        )

    def passes(self) -> bool:
        return self.passes_alone() and self.assessment().verdict is Verdict.PASS


def _more_distance(trial: _Trial) -> Iterator[Remedy]:
    for low, high in pairwise(RUNGS_MM):
        if mm := _least(low, high, lambda mm: trial.moved(mm).passes()):
            text = f"Keep people at least {declared(mm / 10)} cm from every antenna."
            yield Remedy(trial.rule.id, text, distance_cm=mm / 10)
            return


def _less_power(trial: _Trial, assessment: Assessment) -> Iterator[Remedy]:
    """Each radio loses what it must alone; then the radios of sets that are still over, alike."""
    cuts: dict[str, int] = {}
    for radio in assessment.radios:
        if radio.verdict is not Verdict.PASS:
            if not (cut := _least_cut_alone(trial.only(radio.name), radio.name)):
                return
            cuts[radio.name] = cut

    sets = trial.cut(cuts).assessment().simultaneous
    if over := {name for each in sets if each.verdict is not Verdict.PASS for name in each.radios}:

        def deeper(more: int) -> dict[str, int]:
            return cuts | {name: cuts.get(name, 0) + more for name in over}

        if not (more := _least(0, MOST_TENTHS_OF_A_DB, lambda m: trial.cut(deeper(m)).passes())):
            return
        cuts = deeper(more)

    cuts_db = {r.name: cuts[r.name] / 10 for r in assessment.radios if r.name in cuts}
    told = listed([f"{name} by {declared(db)} dB" for name, db in cuts_db.items()])
    yield Remedy(trial.rule.id, f"Lower the power of {told}.", power_cuts_db=cuts_db)


def _least_cut_alone(trial: _Trial, name: str) -> int | None:
    if not trial.radios[0].sources:
        return None
    return _least(0, MOST_TENTHS_OF_A_DB, lambda cut: trial.cut({name: cut}).passes_alone())


def _other_rules(trial: _Trial) -> Iterator[Remedy]:
    for other in RULES.values():
        fits = other.market is trial.rule.market and other is not trial.rule
        if fits and not other.superseded and replace(trial, rule=other).passes():
            text = f"As declared, the product passes under the {other.name}."
            yield Remedy(trial.rule.id, text, other_rule=other.id)


def _least(low: int, high: int, passes: Callable[[int], bool]) -> int | None:
    """The least whole number above `low` that passes, if `high` does."""
    if not passes(high):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high


def _without_weaker_rows(transmitter: Transmitter) -> Transmitter:
    """Of rows with the same frequency and basis, only the strongest can decide a verdict."""
    ascending = sorted(transmitter.sources, key=lambda source: source.conducted_mw)
    strongest = {(source.row.span_mhz, source.row.basis): source for source in ascending}
    return Transmitter(transmitter.radio, tuple(strongest.values()))
