"""A gateway with a tune-up table of any length. Its rows differ, so that none are merged."""

from collections.abc import Iterator
from typing import Any, NamedTuple

THREE_RULES = ["fcc-mpe", "ised-6-exemption", "eu-reference-levels"]


class Band(NamedTuple):
    radio: str
    mode: str
    channels_mhz: tuple[int, ...]
    power_dbm: int


BANDS = (
    Band("Wi-Fi 2.4 GHz", "802.11n", (2412, 2422, 2437, 2452, 2462), 14),
    Band("Wi-Fi 5 GHz", "802.11ac", (5180, 5260, 5500, 5745, 5825), 13),
    Band("Bluetooth", "GFSK", (2402, 2420, 2440, 2460, 2480), 4),
    Band("LoRa", "LoRa", (903, 909, 915, 921, 927), 12),
)


def product(rows: int, rules: list[str] = THREE_RULES, distance_cm: float = 20) -> dict[str, Any]:
    """A declaration as JSON data. It passes at 20 cm."""
    radios = [
        {"name": band.radio, "antennas": ["PCB"], "rows": list(_rows(band, rows // len(BANDS)))}
        for band in BANDS
    ]
    antenna = {"name": "PCB", "gains": [{"dbi": 2.5}]}
    return {
        "rules": rules,
        "distance_cm": distance_cm,
        "devices": [{"name": "Gateway", "model": "GW-1", "antennas": [antenna], "radios": radios}],
        "simultaneous": [[["Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz"], "Bluetooth", "LoRa"]],
    }


def pasted_table(rows: int) -> str:
    lines = ["Mode\tFrequency (MHz)\tTune-up (dBm)\tMeasured (dBm)"]
    for band in BANDS:
        for row in _rows(band, rows // len(BANDS)):
            lines.append(f"{row['mode']}\t{row['mhz']}\t{row['power']}±1\t{row['measured']}")
    return "\n".join(lines)


def _rows(band: Band, count: int) -> Iterator[dict[str, Any]]:
    for index in range(count):
        rate, channel = divmod(index, len(band.channels_mhz))
        power = round(band.power_dbm + index * 37 % 401 / 100, 2)
        yield {
            "mode": f"{band.mode} rate {rate + 1}",
            "mhz": band.channels_mhz[channel],
            "power": power,
            "tolerance_db": 1,
            "measured": round(power + 0.3, 2),
        }
