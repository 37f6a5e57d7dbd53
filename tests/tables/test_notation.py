import pytest

from exposure.tables import notation
from exposure.tables.figures import DecimalSign
from exposure.tables.notation import Target, Tolerance


@pytest.mark.parametrize("minus", "-−–—‐‑﹣－")
def test_every_kind_of_minus_is_a_minus(minus):
    assert notation.number(f"{minus}4.5") == -4.5


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12,5", 12.5),
        ("0,125", 0.125),
        ("1,907.6", 1907.6),
        ("1.907,6", 1907.6),
        ("5\u00a0180", 5180),
        ("１２．５", 12.5),
        ("12¹", 12),
        ("12*", 12),
        ("2.5E+01", 25),
    ],
)
def test_a_number_is_read_however_it_is_typed(text, value):
    assert notation.number(text) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1.2.3", "12 13", "1_000", "9" * 350])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match="number"):
        notation.number(text)


def test_a_comma_before_three_digits_needs_the_decimal_sign():
    with pytest.raises(ValueError, match=r"Write 1750 or 1\.750"):
        notation.number("1,750")
    assert notation.number("1,750", DecimalSign.POINT) == 1750
    assert notation.number("1,750", DecimalSign.COMMA) == 1.75


@pytest.mark.parametrize(
    ("text", "mhz"),
    [
        ("2426", 2426),
        ("2402 – 2480", (2402, 2480)),
        ("902 to 928 MHz", (902, 928)),
        ("2,412 GHz", 2412),
        ("57-64GHz", (57000, 64000)),
        ("125 kHz", 0.125),
    ],
)
def test_a_frequency_is_one_figure_or_a_range(text, mhz):
    assert notation.frequency_mhz(text) == mhz


@pytest.mark.parametrize("text", ["0", "-915", "928-902", "high"])
def test_an_impossible_frequency_is_refused(text):
    with pytest.raises(ValueError, match=r"frequency|low end"):
        notation.frequency_mhz(text)


def test_chains_are_parted_by_semicolons_or_slashes():
    assert notation.levels("11; 10,5") == notation.levels("11 / 10.5") == (11, 10.5)
    assert notation.levels("11") == 11


def test_levels_do_not_drop_a_unit_or_a_tolerance():
    for text in ("11 W", "11±2"):
        with pytest.raises(ValueError, match="not a power"):
            notation.levels(text)


@pytest.mark.parametrize(
    ("text", "target"),
    [
        ("9±2", Target(9, Tolerance(2))),
        ("-9 +/- 2", Target(-9, Tolerance(2))),
        ("9 +0.5/-3", Target(9, Tolerance(0.5, 3))),
        ("9 (-3/+0.5)", Target(9, Tolerance(0.5, 3))),
        ("(9±2) dBm", Target(9, Tolerance(2), "dBm")),
        ("9±1; 8±2", Target((9, 8), Tolerance(2))),
        ("7~9", Target(9, Tolerance(0, 2))),
        ("-5--1", Target(-1, Tolerance(0, 4))),
        ("≤ 9 mW", Target(9, None, "mW")),
    ],
)
def test_a_target_keeps_its_tolerance(text, target):
    assert notation.target(text) == target


def test_a_tolerance_in_watts_or_per_cent_is_converted():
    # 10 log 1.5 = 1.761 and 10 log 0.5 = -3.010
    for text in ("200 ± 100 mW", "200 mW ± 50%"):
        tolerance = notation.target(text).tolerance
        assert (tolerance.plus_db, tolerance.minus_db) == pytest.approx((1.761, 3.010), abs=1e-3)


def test_a_bare_tolerance_beside_watts_is_refused():
    with pytest.raises(ValueError, match="in dB or in W"):
        notation.target("5±1", "W")


def test_a_tolerance_is_even_or_has_two_sides():
    assert notation.tolerance("2") == notation.tolerance("±2 dB") == Tolerance(2)
    assert notation.tolerance("+1/−3") == notation.tolerance("-3~+1") == Tolerance(1, 3)


@pytest.mark.parametrize("text", ["-1", "1-2", "9±1", "1 mW"])
def test_a_tolerance_without_a_clear_upper_side_is_refused(text):
    with pytest.raises(ValueError, match="not a tolerance"):
        notation.tolerance(text)


@pytest.mark.parametrize("text", ["25%", "25 ％", "2/8", "1:4", "0.25", "0,25"])
def test_a_duty_factor_is_a_percentage_or_a_fraction(text):
    assert notation.duty(text) == 0.25


@pytest.mark.parametrize("text", ["25", "0", "9/8", "1/0", "101%"])
def test_a_duty_factor_outside_its_range_is_refused(text):
    with pytest.raises(ValueError, match="at most 100%"):
        notation.duty(text)
