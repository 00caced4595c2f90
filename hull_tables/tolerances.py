"""How far a rerun may differ from a stored result, and a result from an approved one."""

from typing import NamedTuple

from onboard.assessment import Assessment
from onboard.margin import Margin
from onboard.selftest import figure, margin_of, unit_of
from onboard.weight import GRAVITY

_SINGLE_PRECISION = {"m": 0.001, "°": 0.05, "m·rad": 0.0002, "%": 0.2}
_FLAT_PEAK = 0.5  # degrees: the top of a GZ curve is flat, so its angle is less sharp than any other
_STRENGTH_SHARE = 0.05


class Allowance(NamedTuple):
    share: float
    amount: float


# IACS UR L5, table 1, and MSC.1/Circ.1229.
_CLASS = {
    "displacement": Allowance(0.02, 0.0),
    "lcg": Allowance(0.01, 0.5),
    "heel": Allowance(0.0, 1.0),
    "flooding_angle": Allowance(0.0, 2.0),
    "gz": Allowance(0.05, 0.05),
}
_CLASS_BY_UNIT = {"m": Allowance(0.01, 0.05), "m·rad": Allowance(0.05, 0.0012), "°": Allowance(0.0, 1.0)}
_OTHERS = Allowance(0.05, 0.0)


def rerun_tolerance(result: Assessment, key: str) -> float:
    """Room for a board's single precision, and no more."""
    value, kind = figure(result, key), key.partition("/")[0]
    if value is None or isinstance(value, str):
        return 0.0
    if margin := margin_of(result, key):
        tolerance = _margin_tolerance(margin)
        if kind != "reserve":
            return tolerance
        return tolerance * (
            abs(margin.reserve / margin.margin) if margin.margin else 1 / abs(margin.limit or 1)
        )
    if kind in ("shear", "bending"):
        weight = GRAVITY * (result.displacement or 0.0)
        return 2e-4 * weight * (result.ship.lpp / 8 if kind == "bending" else 1.0)
    return _SINGLE_PRECISION.get(unit_of(result, key), 0.0) + 1e-4 * abs(value)


def _margin_tolerance(margin: Margin) -> float:
    size = max(abs(margin.value or 0.0), abs(margin.limit or 0.0))
    if "max_gz" in margin.id:
        return _FLAT_PEAK
    # A draft is checked to the millimetre, so rounding alone moves it by one.
    return (
        2 * _SINGLE_PRECISION[margin.unit] + 1e-4 * size if margin.unit in _SINGLE_PRECISION else 0.005 * size
    )


def on_the_limit(margin: Margin) -> bool:
    """Whether rounding could turn its status."""
    return margin.margin is not None and abs(margin.margin) <= _margin_tolerance(margin)


def class_tolerance(result: Assessment, key: str, approved: float, lesser: bool) -> float:
    """Of a share and an amount, UR L5 allows the greater, and MSC.1/Circ.1461 5.1 the `lesser`.

    Shear and bending may differ by 5 % of the permissible value, or of the approved one where there is none.
    """
    kind, _, which = key.partition("/")
    if kind in ("shear", "bending"):
        limit = getattr(result.strength[int(which)], f"{kind}_limit", None)
        return _STRENGTH_SHARE * abs(limit or approved)
    if kind == "tcg":
        allowance, base = Allowance(0.005, 0.05), result.ship.breadth
    else:
        by_unit = _CLASS_BY_UNIT.get(unit_of(result, key), _OTHERS)
        allowance, base = (
            _CLASS.get("gz" if "gz_" in which and by_unit.share else kind, by_unit),
            abs(approved),
        )
    both = allowance.share * base, allowance.amount
    return min(both) if lesser and all(allowance) else max(both)
