import tomllib
from importlib.metadata import requires

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.operations.installation import CHECKOUT


def with_all_they_need(stated):
    seen, waiting = set(), [Requirement(text) for text in stated]
    while waiting:
        if (requirement := waiting.pop()) in seen:
            continue
        seen.add(requirement)
        for needed in map(Requirement, requires(requirement.name) or []):
            extras = ["", *requirement.extras]
            if not needed.marker or any(needed.marker.evaluate({"extra": e}) for e in extras):
                waiting.append(needed)
    return seen


def test_requirements_pin_every_stated_dependency_and_all_that_those_need():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())
    stated = project["project"]["dependencies"] + project["dependency-groups"]["dev"]
    lines = (CHECKOUT / "requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines)

    unmet = [
        str(requirement)
        for requirement in with_all_they_need(stated)
        if (pin := pins.get(canonicalize_name(requirement.name))) is None
        or pin not in requirement.specifier
    ]

    assert unmet == [], "Run `make requirements`."
