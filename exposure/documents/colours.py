"""The colours of a document: the lab's own, and one for each verdict."""

import math
from dataclasses import dataclass

from exposure.engine import Verdict

INK = "#1c2430"
MUTED = "#5b6675"
RULE = "#d5dae1"
VERDICT_COLOURS = {
    Verdict.PASS: "#17703f",
    Verdict.NEEDS_EVALUATION: "#9a5b00",
    Verdict.FAIL: "#b3261e",
}
# White on a colour of this luminance has the contrast of 4.5 that WCAG 2 asks of text.
LIGHTEST = 0.183


@dataclass(frozen=True, slots=True)
class Palette:
    accent: str
    tint: str


def palette(colour: str) -> Palette:
    """A pale colour is darkened until headings in it can be read."""
    channels = _channels(colour)
    while _luminance(channels) > LIGHTEST:
        channels = [channel * 0.95 for channel in channels]
    return Palette(accent=_hex(channels), tint=tint(_hex(channels)))


def tint(colour: str) -> str:
    return _hex([1 - (1 - channel) * 0.08 for channel in _channels(colour)])


def _channels(colour: str) -> list[float]:
    return [byte / 255 for byte in bytes.fromhex(colour[1:])]


def _hex(channels: list[float]) -> str:
    return f"#{bytes(round(channel * 255) for channel in channels).hex()}"


def _luminance(channels: list[float]) -> float:
    red, green, blue = (math.pow((channel + 0.055) / 1.055, 2.4) for channel in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
