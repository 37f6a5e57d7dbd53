import pytest

from tests.engine.products import alone, row

RULE = "eu-low-power"


@pytest.mark.parametrize(
    ("mhz", "limit_mw"), [(9.99, None), (10, 20), (300_000, 20), ([200_000, 300_001], None)]
)
def test_the_exclusion_covers_10_mhz_to_300_ghz(mhz, limit_mw):
    assert alone(RULE, row(mhz)).limit == limit_mw


@pytest.mark.parametrize("cm", [0, 1000])
def test_the_distance_does_not_enter(cm):
    assert alone(RULE, row(mw=20), cm=cm).verdict == "pass"
    assert alone(RULE, row(mw=20.001), cm=cm).verdict == "needs-evaluation"


def test_an_implant_is_not_excluded():
    assert alone(RULE, row(mw=0.001), region="implant").verdict == "needs-evaluation"
