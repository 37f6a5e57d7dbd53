import pytest
from pydantic import ValidationError

from exposure.engine.declaration import RuleId
from exposure.validation.case import Case, cases

RADIO = {"mhz": 900, "power": 0, "distance_cm": 20, "expect": {"limit": "0.6"}}
CASE = {"title": "T", "rule": "fcc-mpe", "source": "S", "working": ["900/1500"], "radios": [RADIO]}


def test_every_rule_has_cases():
    assert {case.rule for case in cases()} == set(RuleId)


def test_what_is_said_of_each_radio_gives_way_to_a_radios_own():
    case = Case.model_validate(CASE | {"each": {"mhz": 450, "duty": 0.5}})
    [row] = case.declaration().radios[0].rows
    assert (row.mhz, row.duty) == (900, 0.5)


@pytest.mark.parametrize(
    "change",
    [
        {"working": []},
        {"radios": []},
        {"radios": [RADIO | {"expect": {}}]},
        {"radios": [RADIO | {"expect": {"limt": "0.6"}}]},
        {"radios": [RADIO | {"gain_dbi": 2}]},
    ],
)
def test_a_case_without_an_origin_or_that_would_check_nothing_is_refused(change):
    with pytest.raises(ValidationError):
        Case.model_validate(CASE | change)
