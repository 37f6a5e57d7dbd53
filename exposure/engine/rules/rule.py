"""What every rule provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from exposure.engine.declaration import Declaration, Region, RuleId
from exposure.engine.figures import against, fraction, unit_sign
from exposure.engine.findings import Code
from exposure.engine.power import Source
from exposure.engine.provisions import Provision, Table
from exposure.engine.results import Market, Quantity, Step, Verdict
from exposure.engine.units import within


class Use(StrEnum):
    FIXED = "fixed"
    MOBILE = "mobile"
    WORN = "worn"
    LIMB = "limb"
    IMPLANT = "implant"

    @property
    def region(self) -> Region:
        return {Use.LIMB: Region.EXTREMITY, Use.IMPLANT: Region.IMPLANT}.get(self, Region.BODY)


AWAY_FROM_THE_BODY = frozenset({Use.FIXED, Use.MOBILE})
ON_THE_BODY = frozenset({Use.WORN, Use.LIMB, Use.IMPLANT})


@dataclass(frozen=True, slots=True)
class Judgement:
    """One source at one frequency. The figures are those of `RowResult`."""

    verdict: Verdict
    reason: str | None = None
    method: str | None = None
    quantity: Quantity | None = None
    value: float | None = None
    limit: float | None = None
    ratio: float | None = None
    share: float | None = None
    unit: str | None = None
    min_distance_cm: float | None = None
    max_gain_dbi: float | None = None
    e_v_m: float | None = None
    e_limit_v_m: float | None = None
    h_a_m: float | None = None
    rounded_value: float | None = None
    threshold_mw: float | None = None
    cautions: tuple[Code, ...] = ()
    rests_on: tuple[Provision, ...] = ()
    share_rests_on: tuple[Provision, ...] = ()  # counts only if the radio is in a set


def undecided(reason: str, *cautions: Code) -> Judgement:
    return Judgement(Verdict.NEEDS_EVALUATION, reason, cautions=cautions)


GAIN_UNKNOWN = undecided("The antenna gain is not known at this frequency.", Code.NO_GAIN)


def against_threshold(
    source: Source, method: str, quantity: Quantity, power_mw: float, limit_mw: float, **more: Any
) -> Judgement:
    """Compare a power with a threshold of exemption. The share is the ratio, unless given."""
    holds = within(power_mw, limit_mw)
    more.setdefault("share", power_mw / limit_mw)
    more.setdefault("cautions", () if quantity is Quantity.EIRP else conducted_cautions(source))
    return Judgement(
        Verdict.PASS if holds else Verdict.NEEDS_EVALUATION,
        None if holds else "The power is above the threshold, so exposure must be evaluated.",
        method,
        quantity,
        power_mw,
        limit_mw,
        power_mw / limit_mw,
        unit="mW",
        **more,
    )


def conducted_cautions(source: Source) -> tuple[Code, ...]:
    return (Code.CONDUCTED_ASSUMED,) if source.is_radiated and source.gain is None else ()


def ratio_step(formula: str, judgement: Judgement, clause: str = "") -> Step:
    value, limit = against(judgement.value, judgement.limit)
    unit = f" {unit_sign(judgement.unit)}".rstrip()
    numbers = f"{value}{unit} / {limit}{unit} = {fraction(judgement.ratio)}"
    return Step("Ratio", formula, numbers, clause)


@dataclass(frozen=True, slots=True)
class Column:
    """A column of a rule's table of results. `field` is a figure of `RowResult`."""

    heading: str
    field: str


@dataclass(frozen=True, slots=True, kw_only=True)
class RuleSheet:
    """All that a report says of a rule, as plain data that can be frozen with the report."""

    id: RuleId
    market: Market
    name: str
    standards: tuple[str, ...]
    pass_label: str
    is_limit: bool
    method: tuple[str, ...]
    summing: str
    choices: tuple[str, ...]
    tables: tuple[Table, ...]
    columns: tuple[Column, ...]


class Rule(ABC):
    id: RuleId
    market: Market
    name: str
    standards: tuple[str, ...]  # each with its edition
    provisions: tuple[Provision, ...]
    proposed_for: frozenset[Use]
    columns: tuple[Column, ...]
    method: tuple[str, ...]  # paragraphs for the report
    summing = "The ratios of radios that transmit together are added. The sum may reach 1."
    summing_clause = ""
    choices: tuple[str, ...] = ()  # where the regulation is silent, and the choice is ours
    pass_label = "Exempt"
    is_limit = False  # over a limit of exposure fails; over a threshold needs evaluation
    superseded = ""  # by what, and since when

    @abstractmethod
    def edges_mhz(self, source: Source) -> Iterable[float]:
        """Every frequency where the ratio or the share can jump or turn.

        Between two of these both must be monotonic, since nothing in between is looked at.
        """

    @abstractmethod
    def judge(self, source: Source, mhz: float) -> Judgement: ...

    @abstractmethod
    def working(self, source: Source, mhz: float, judgement: Judgement) -> Iterator[Step]:
        """The steps from the source's powers to the judgement."""

    def relief(self, members_mw: Sequence[float], declaration: Declaration) -> Step | None:
        """The clause, if any, under which a set holds whatever its sum."""
        return None

    def provisions_for(self, declaration: Declaration) -> Iterable[Provision]:
        """Those worth printing for this declaration."""
        return self.provisions

    def notes_for(self, declaration: Declaration) -> Iterable[str]:
        """Paragraphs that only some declarations need."""
        return ()

    def sheet(self, declaration: Declaration) -> RuleSheet:
        return RuleSheet(
            id=self.id,
            market=self.market,
            name=self.name,
            standards=self.standards,
            pass_label=self.pass_label,
            is_limit=self.is_limit,
            method=(*self.method, *self.notes_for(declaration)),
            summing=self.summing,
            choices=self.choices,
            tables=tuple(provision.table for provision in self.provisions_for(declaration)),
            columns=self.columns,
        )
