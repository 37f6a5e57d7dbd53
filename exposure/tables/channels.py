"""Gives a frequency to the rows that have none: from a channel's number, or by asking."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from exposure.engine.values import span
from exposure.tables import notation
from exposure.tables.bands import Technology, band_named, technology_of
from exposure.tables.figures import plain
from exposure.tables.inquiry import Inquiry, key_for
from exposure.tables.reading import Question, ReadRow
from exposure.tables.table import Cell

_OTHER = "other"
_HIGHEST_MHZ = 3e6


@dataclass(frozen=True, eq=False)
class Plan:
    key: str
    name: str
    technology: Technology
    mhz: Mapping[int, float]


_WIFI_5_CHANNELS = (*range(36, 66, 2), *range(100, 146, 2), *range(149, 179, 2))
_WIFI_2_4 = {n: 2407 + 5 * n for n in range(1, 14)} | {14: 2484}

WIFI_2_4 = Plan("wifi-2.4", "Wi-Fi 2.4 GHz", Technology.WIFI, _WIFI_2_4)
WIFI_5 = Plan("wifi-5", "Wi-Fi 5 GHz", Technology.WIFI, {n: 5000 + 5 * n for n in _WIFI_5_CHANNELS})
WIFI_6 = Plan("wifi-6", "Wi-Fi 6 GHz", Technology.WIFI, {n: 5950 + 5 * n for n in range(1, 234, 2)})
BLE = Plan("ble", "Bluetooth LE", Technology.BLE, {k: 2402 + 2 * k for k in range(40)})
BLUETOOTH = Plan(
    "bluetooth", "Classic Bluetooth", Technology.BLUETOOTH, {k: 2402 + k for k in range(79)}
)
IEEE_802_15_4 = Plan(
    "802.15.4",
    "802.15.4",
    Technology.IEEE_802_15_4,
    {k: 2405 + 5 * (k - 11) for k in range(11, 27)},
)
_PLANS = (BLE, BLUETOOTH, WIFI_2_4, WIFI_5, WIFI_6, IEEE_802_15_4)

_CLASSIC = re.compile(r"e?dr|br(?![a-z])|dqpsk|dpsk|dh[135]|classic")
_BELOW_6_GHZ = re.compile(r"11 ?(?:[abgn]|ac)(?![a-z])|ht ?\d")
_ONLY_2_4_GHZ = re.compile(r"11 ?[bg](?![a-z/])")


def with_frequencies(rows: list[ReadRow], inquiry: Inquiry) -> list[ReadRow]:
    groups: dict[tuple[int, str, str], list[int]] = defaultdict(list)
    for number, row in enumerate(rows):
        if row.mhz is None:
            groups[row.sheet, row.heading, row.mode].append(number)
    rows = rows.copy()
    for numbers in groups.values():
        settled = _settled([rows[number] for number in numbers], inquiry)
        for number, row in zip(numbers, settled, strict=True):
            rows[number] = row
    return rows


def _settled(rows: list[ReadRow], inquiry: Inquiry) -> list[ReadRow]:
    """The rows of one mode. All their channels must fit a plan, which often leaves just one."""
    first = rows[0]
    channels = {channel for row in rows for channel in _channels(row)}
    candidates, named = _candidates(first)
    fitting = [plan for plan in candidates if channels and channels <= plan.mhz.keys()]
    # The link layer's advertising channels, 37 and 38, are not the RF channels of those numbers.
    if BLE in fitting and channels & {37, 38}:
        fitting.remove(BLE)
        named = False
    if channels and not fitting and len(rows) > 1 and named:
        return [row for each in rows for row in _settled([each], inquiry)]
    plan = fitting[0] if named and len(fitting) == 1 else None
    if plan:
        inquiry.note(f"Frequencies were worked out from {plan.name} channel numbers", _cell(first))
    elif fitting:
        answer = inquiry.choose(_which_plan(first, min(channels - {0} or {0}), fitting, inquiry))
        if not answer:
            return rows
        plan = next((each for each in fitting if each.key == answer), None)
    return [replace(row, mhz=_in_plan(row, plan) or _asked(row, inquiry)) for row in rows]


def _candidates(row: ReadRow) -> tuple[list[Plan], bool]:
    """The plans that a row's names allow, and whether they name a technology at all."""
    mode = plain(row.mode).lower()
    technology = technology_of(row.mode) or technology_of(row.heading)
    if technology is Technology.BLUETOOTH and technology_of(row.heading) is Technology.BLE:
        technology = Technology.BLE
    if technology is None:
        return [BLE, BLUETOOTH] if "gfsk" in mode else list(_PLANS), False
    plans = [plan for plan in _PLANS if plan.technology is technology]
    if technology is Technology.BLUETOOTH and not _CLASSIC.search(f"{mode} {row.heading.lower()}"):
        plans.insert(0, BLE)
    if technology is Technology.WIFI:
        if band := band_named(row.mode) or band_named(row.heading):
            return [p for p in plans if any(map(band.holds, p.mhz.values()))], True
        if _ONLY_2_4_GHZ.search(mode):
            return [WIFI_2_4], True
        if _BELOW_6_GHZ.search(mode) and not re.search("ax|be|eht", mode):
            plans.remove(WIFI_6)
    return plans, True


def _channels(row: ReadRow) -> list[int]:
    """Those of "6", "1-11" or "1/6/11"."""
    typed = re.sub(
        r"ch(?:annel)?\.?|\(?(?:low|mid(?:dle)?|high)\)?", "", plain(row.channel or "").lower()
    )
    if not re.fullmatch(r" *\d{1,3}(?: *(?:[-~/,]|to) *\d{1,3})* *", typed):
        return []
    return [int(number) for number in re.findall(r"\d+", typed)]


def _in_plan(row: ReadRow, plan: Plan | None) -> float | tuple[float, float] | None:
    mhz = sorted({float(plan.mhz[channel]) for channel in _channels(row)}) if plan else []
    return (mhz[0], mhz[-1]) if len(mhz) > 1 else mhz[0] if mhz else None


def _which_plan(row: ReadRow, channel: int, plans: list[Plan], inquiry: Inquiry) -> Question:
    options = [(p.key, f"{p.name}: channel {channel} is {p.mhz[channel]:g} MHz") for p in plans]
    return Question(
        key_for("channels", row.sheet, f"{row.heading}\n{row.mode}"),
        f"{_name(row)} has channel numbers but no frequencies ({inquiry.place(_cell(row))}). "
        "Whose channels are they?",
        (*options, (_OTHER, "None of these: type the frequencies")),
        about_frequency=True,
    )


def _asked(row: ReadRow, inquiry: Inquiry) -> float | tuple[float, float] | None:
    channel = f", channel {row.channel}," if row.channel else ""
    question = Question(
        key_for(_cell(row).key("mhz"), row.sheet, f"{row.mode}\n{row.channel}"),
        f"{_name(row)}{channel} has no frequency ({inquiry.place(_cell(row))}). "
        "What is it, or its range, in MHz?",
        about_frequency=True,
    )
    return inquiry.ask(question, _typed_frequency)


def _typed_frequency(text: str) -> float | tuple[float, float]:
    mhz = notation.frequency_mhz(text)
    if not 0.001 <= span(mhz)[0] <= span(mhz)[1] <= _HIGHEST_MHZ:
        raise ValueError(f"“{text}” is no radio frequency. Give it in MHz.")
    return mhz


def _name(row: ReadRow) -> str:
    return f"“{row.mode}”" if row.mode else "A row"


def _cell(row: ReadRow) -> Cell:
    return Cell("", row.sheet, row.line, row.column)
