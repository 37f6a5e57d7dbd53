"""The checks of a certification reviewer. They raise findings, and never change a verdict."""

from collections.abc import Sequence
from itertools import chain

from exposure.engine.checks import equipment, methods, plausibility, rows
from exposure.engine.declaration import Declaration
from exposure.engine.findings import Finding, gather
from exposure.engine.results import Assessment


def findings(declaration: Declaration, assessments: Sequence[Assessment]) -> tuple[Finding, ...]:
    return gather(
        chain(
            equipment.check(declaration),
            rows.check(declaration),
            plausibility.check(declaration),
            methods.check(declaration, assessments),
        )
    )
