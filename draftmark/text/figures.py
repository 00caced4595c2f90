"""Numbers, margins and tables as plain text. Nothing here loads a screen library, so `check` stays quick."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from draftmark.files.units import FOOT, LONG_TON
from onboard.margin import FAIL, PASS, UNKNOWN, Margin

DASH = "-"
STATUS_WORDS = {PASS: "met", FAIL: "BROKEN", UNKNOWN: "NOT CHECKED"}
_DECIMALS = {"m": 3, "ft": 2, "m·rad": 4, "ft·deg": 2, "°": 1, "%": 1, "t": 1, "LT": 1, "s": 1, "": 2}
_WHOLE = ("kN", "kN·m", "t·m", "ft·LT")
_LONG_TON_FORCE = LONG_TON * 9.81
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


def number(value: float | None, decimals: int) -> str:
    """Never "-0.00", and a dash for what is not known."""
    if value is None or not math.isfinite(value):
        return DASH
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


@dataclass(frozen=True)
class Units:
    """How metric figures are shown: as they are, or in feet and long tons."""

    imperial: bool = False

    def name(self, unit: str) -> str:
        return _IMPERIAL[unit][0] if self.imperial and unit in _IMPERIAL else unit

    def figure(self, value: float | None, unit: str, decimals: int | None = None) -> str:
        if value is not None and self.imperial and unit in _IMPERIAL:
            value /= _IMPERIAL[unit][1]
        unit = self.name(unit)
        if decimals is None:
            decimals = 0 if unit in _WHOLE else _DECIMALS.get(unit, 2)
            if unit in ("t", "LT") and value and abs(value) < 100:
                decimals = 3 if abs(value) < 10 else 2
        return number(value, decimals)

    def amount(self, value: float | None, unit: str, decimals: int | None = None) -> str:
        """The figure with its unit."""
        figure = self.figure(value, unit, decimals)
        if figure == DASH:
            return "not known"
        return f"{figure}°" if unit == "°" else f"{figure} {self.name(unit)}".rstrip()

    def margin_words(self, margin: Margin) -> str:
        """Such as "margin 0.190 m", "too low by 0.020 m" or "exceeded by 1.3°"."""
        if margin.margin is None:
            return margin.note or STATUS_WORDS[margin.status]
        lead = "margin" if margin.status == PASS else "too low by" if margin.sense > 0 else "exceeded by"
        return f"{lead} {self.amount(abs(margin.margin), margin.unit)}"


METRIC = Units()


def table(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """Columns two spaces apart. `align` has "<" or ">" for each."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)
        ).rstrip()
        for row in rows
    ]
