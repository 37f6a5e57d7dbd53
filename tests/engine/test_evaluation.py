import pytest

from exposure.engine import evaluate
from tests.engine.products import assess, product, radio, row


@pytest.mark.parametrize(
    "empty",
    [product(""), product("", radio(row())), product("fcc-mpe"), product("fcc-mpe", radio())],
)
def test_nothing_empty_passes(empty):
    evaluation = evaluate(empty)
    assert evaluation.verdict == "needs-evaluation"
    assert evaluation.findings[0].code == "incomplete"


def test_a_market_passes_if_a_radio_is_not_exempt_but_meets_the_limit():
    # 100 mW is above 20 mW, and 0.2 W/m² is below 10.
    evaluation = evaluate(product("eu-low-power eu-reference-levels", radio(row(mw=100))))
    assert [each.verdict for each in evaluation.assessments] == ["needs-evaluation", "pass"]
    assert (evaluation.verdict, evaluation.markets) == ("pass", {"europe": "pass"})


def test_a_market_fails_if_a_limit_is_exceeded_though_an_exemption_holds():
    # 1 mW is exempt by route (A), but through 40 dBi it gives 10,000 / 5027 = 2 mW/cm².
    evaluation = evaluate(product("fcc-exemption fcc-mpe", radio(row(mw=1), dbi=40)))
    assert [each.verdict for each in evaluation.assessments] == ["pass", "fail"]
    assert evaluation.markets == {"us": "fail"}


def test_the_verdict_is_that_of_the_worst_market():
    evaluation = evaluate(product("fcc-mpe eu-low-power icnirp-2020", radio(row(mw=100))))
    assert evaluation.markets == {
        "us": "pass",
        "europe": "needs-evaluation",
        "international": "pass",
    }
    assert evaluation.verdict == "needs-evaluation"


def test_a_radio_is_judged_at_its_own_distance():
    near, far = radio(row(), distance_cm=0), radio(row(), name="B")
    results = assess("fcc-mpe", near, far).radios
    assert [(r.distance_cm, r.verdict) for r in results] == [(0, "needs-evaluation"), (20, "pass")]


def test_a_result_names_the_unconfirmed_values_that_it_used_and_no_others():
    def unconfirmed(**fields):
        return assess(
            "ised-6-exemption", radio(row()), radio(row(), name="B"), **fields
        ).unconfirmed

    table, share = "ised-6-exemption.table-11", "ised-6-exemption.table-share"
    assert unconfirmed(cm=20, simultaneous=None) == ()
    assert unconfirmed(cm=1) == (table,)
    assert unconfirmed(cm=1, simultaneous=None) == (table, share)


def test_an_unconfirmed_value_counts_though_its_row_does_not_govern():
    assessment = assess("ised-6-exemption", radio(row(6500), row(2450)), cm=1)
    assert assessment.radios[0].mhz == 6500
    assert assessment.unconfirmed == ("ised-6-exemption.table-11",)
