"""The rules, a module each."""

from collections.abc import Collection

from exposure.engine.declaration import RuleId
from exposure.engine.provisions import Table
from exposure.engine.rules.eu_low_power import EuLowPower
from exposure.engine.rules.eu_reference_levels import EuReferenceLevels
from exposure.engine.rules.fcc_exemption import FccExemption
from exposure.engine.rules.fcc_mpe import FccMpe
from exposure.engine.rules.fcc_sar_exclusion import FccSarExclusion
from exposure.engine.rules.icnirp_2020 import Icnirp2020
from exposure.engine.rules.ised_5_exemption import Ised5Exemption
from exposure.engine.rules.ised_6_exemption import Ised6Exemption
from exposure.engine.rules.ised_reference_levels import IsedReferenceLevels
from exposure.engine.rules.rule import Rule, Use

RULES: dict[RuleId, Rule] = {
    rule.id: rule
    for rule in (
        FccMpe(),
        FccExemption(),
        FccSarExclusion(),
        Ised6Exemption(),
        Ised5Exemption(),
        IsedReferenceLevels(),
        EuReferenceLevels(),
        EuLowPower(),
        Icnirp2020(),
    )
}

TABLES: dict[str, Table] = {
    provision.key: provision.table for rule in RULES.values() for provision in rule.provisions
}


def propose(markets: Collection[str], use: Use) -> list[RuleId]:
    """The rules that fit a product's markets and use: at least one for each market."""
    return [r.id for r in RULES.values() if r.market in markets and use in r.proposed_for]
