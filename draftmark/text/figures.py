"""Figures and margins as plain text. Nothing here loads a screen library, so `check` stays quick."""

import math
from dataclasses import dataclass
from typing import TypeGuard

from draftmark.files.units import FOOT, LONG_TON
from onboard.margin import FAIL, PASS, UNKNOWN, Margin
from onboard.weight import GRAVITY
from onboard.wording import trim_words

DASH = "-"
EVEN_KEEL = 0.005  # m: a smaller trim prints as 0.00
STATUS_WORDS = {PASS: "met", FAIL: "BROKEN", UNKNOWN: "NOT CHECKED"}
_DECIMALS = {"m": 3, "ft": 2, "m·rad": 4, "ft·deg": 2, "°": 1, "%": 1, "t": 1, "LT": 1, "s": 1, "": 2}
_WHOLE = ("kN", "kN·m", "t·m", "ft·LT")
_LONG_TON_FORCE = LONG_TON * GRAVITY
_IMPERIAL = {
    "m": ("ft", FOOT),
    "t": ("LT", LONG_TON),
    "m·rad": ("ft·deg", FOOT * math.pi / 180),
    "t·m": ("ft·LT", FOOT * LONG_TON),
    "kN": ("LT", _LONG_TON_FORCE),
    "kN·m": ("ft·LT", FOOT * _LONG_TON_FORCE),
}


def limit_sign(margin: Margin) -> str:
    """Whether the limit is a least or a greatest value, which is known only where there is a margin."""
    return "" if margin.margin is None else "≥" if margin.sense > 0 else "≤"


def is_known(value: float | None) -> TypeGuard[float]:
    return value is not None and math.isfinite(value)


def number(value: float | None, decimals: int) -> str:
    """Never "-0.00", and a dash for what is not known."""
    if not is_known(value):
        return DASH
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


@dataclass(frozen=True)
class Units:
    """How metric figures are shown: as they are, or in feet and long tons."""

    imperial: bool = False

    def name(self, unit: str) -> str:
        return _IMPERIAL[unit][0] if self.imperial and unit in _IMPERIAL else unit

    def convert(self, value: float, unit: str) -> float:
        """From the metric `unit` to the one that is shown."""
        return value / _IMPERIAL[unit][1] if self.imperial and unit in _IMPERIAL else value

    def decimals(self, value: float | None, unit: str) -> int:
        """As many as are usual for the unit that is shown. A small weight gets more."""
        shown, size = self.name(unit), abs(self.convert(value or 0.0, unit))
        if shown in ("t", "LT") and 0 < size < 100:
            return 3 if size < 10 else 2
        return 0 if shown in _WHOLE else _DECIMALS.get(shown, 2)

    def figure(self, value: float | None, unit: str, decimals: int | None = None) -> str:
        decimals = self.decimals(value, unit) if decimals is None else decimals
        return number(None if value is None else self.convert(value, unit), decimals)

    def amount(self, value: float | None, unit: str, decimals: int | None = None) -> str:
        """The figure with its unit."""
        if not is_known(value):
            return "not known"
        figure = self.figure(value, unit, decimals)
        return f"{figure}°" if unit == "°" else f"{figure} {self.name(unit)}".rstrip()

    def trim_words(self, trim: float | None) -> str:
        """Such as "0.42 m by the stern" or "1.38 ft by the head"."""
        if not self.imperial or trim is None or abs(trim) < EVEN_KEEL:
            return trim_words(trim)
        return f"{self.amount(abs(trim), 'm')} by the {'stern' if trim > 0 else 'head'}"

    def margin_words(self, margin: Margin) -> str:
        """Such as "margin 0.190 m", "too low by 0.020 m" or "exceeded by 1.3°"."""
        if margin.margin is None:
            return margin.note or STATUS_WORDS[margin.status]
        lead = "margin" if margin.status == PASS else "too low by" if margin.sense > 0 else "exceeded by"
        return f"{lead} {self.amount(abs(margin.margin), margin.unit)}"


METRIC = Units()
