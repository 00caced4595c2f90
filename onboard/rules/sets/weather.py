"""IS Code 2008, A 2.3: severe wind and rolling.

A steady wind heels the ship, which rolls to windward from there. Then comes a gust 1.5 times as strong.
"""

import math

from onboard.margin import Criterion
from onboard.rules.case import (
    NO_DATA,
    NotChecked,
    all_unknown,
    curve_ends_message,
    deck_or,
    flooding_or,
    unless_cut_short,
)
from onboard.rules.heeling import Heeling, ratio
from onboard.rules.roll import code_factor
from onboard.rules.windage import RULE_PRESSURE, RULE_WIND, wind_pressure, windage
from onboard.tables.grid import interpolate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case

HEEL = Criterion("weather_heel", "Heel in a steady wind", "IS Code A 2.3.1.2", "°")
AREA = Criterion("weather_area", "Wind and rolling, area b / a", "IS Code A 2.3.1.4", "")

_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.9, 0.88, 0.86, 0.82, 0.8),
)
_X2 = (0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (0.75, 0.82, 0.89, 0.95, 0.97, 1)
_K = (0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.7)
_S = (6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


def judge(case: "Case") -> "list[Margin]":
    try:
        lever, wind = _wind(case)
        roll = roll_angle(case)
    except NO_DATA as why:
        return all_unknown((HEEL, AREA), why)
    steady = {
        it: Heeling("Steady wind", it, lever) for it in case.floating.sides if it.equilibrium is not None
    }
    return case.worse_side((HEEL,), _steady, steady, wind) + case.worse_side(
        (AREA,), _gust, steady, wind, roll
    )


def _wind(case: "Case") -> "tuple[float, str]":
    """lw1 = P·A·Z / (1000·g·Δ) in metres (2.3.2), and the wind in words."""
    side = windage(case)
    pressure, source = case.option("weather", "pressure", RULE_PRESSURE), ""
    if pressure == RULE_PRESSURE and "is-code-fishing" in case.sets and 24 <= case.ship.lpp < 45:
        from onboard.rules.sets.fishing import wind_on

        pressure, source = wind_on(side.height - case.draft), ", from B 2.1.4.2, unconfirmed"
    forecast = wind_pressure(case.voyage.get("wind_speed", 0.0))
    if forecast > pressure:
        pressure, source = forecast, ", as forecast"
    wind = f"wind {pressure:.0f} Pa, about {RULE_WIND * math.sqrt(pressure / RULE_PRESSURE):.0f} kn{source}"
    return side.moment(pressure, side.under_height) / case.displacement, wind


def roll_angle(case: "Case") -> "float | None":
    """φ1 = 109·k·X1·X2·√(r·s), in degrees (2.3.4); None without a positive GM. KG allows for free surface."""
    breadth, draft, length = case.ship.breadth, case.draft, case.length
    if case.gm <= 0 or draft <= 0:
        return None
    form = case.memo.get("roll")
    if form is None:
        keels = 100 * case.option("weather", "keel_area", 0.0) / (length * breadth)
        k = 0.7 if case.option("weather", "bilge", "") == "sharp" else interpolate(_K[0], _K[1], keels)
        form = k * interpolate(_X1[0], _X1[1], breadth / draft) * interpolate(_X2[0], _X2[1], case.block)
        case.memo["roll"] = form
    period = code_factor(length, breadth, draft) * breadth / math.sqrt(case.gm)
    above = case.kg / draft - 1
    outside = [
        text
        for text, beyond in (
            ("B/d is 3.5 or more", breadth >= 3.5 * draft),
            ("KG/d is not from 0.7 to 1.5", not -0.3 <= above <= 0.5),
            ("the roll period is 20 s or more", period >= 20),
        )
        if beyond
    ]
    if outside:
        case.warn("The weather criterion is used outside its range (A 2.3.5): " + "; ".join(outside) + ".")
    return 109 * float(form) * math.sqrt(max(0.73 + 0.6 * above, 0.0) * interpolate(_S[0], _S[1], period))


def _steady(case: "Case", side: "Side", heelings: "dict[Side, Heeling]", wind: str) -> "list[Margin]":
    steady, limit = heelings[side], 16.0
    if case.timber and "is-code-general" not in case.sets:
        wind += "; no deck-edge limit with timber, unconfirmed"
    else:
        limit = deck_or(side, limit, 0.8)
    return [case.sketch(steady.heel_within(HEEL, limit, wind), side, steady)]


def _gust(
    case: "Case", side: "Side", heelings: "dict[Side, Heeling]", wind: str, roll: "float | None"
) -> "list[Margin]":
    steady = heelings[side]
    assert not callable(steady.lever)
    gust = Heeling("Gust", side, 1.5 * steady.lever)
    if roll is None:
        return [AREA.broken("GM is not positive, so there is no roll period.", limit=1.0)]
    end = flooding_or(side, 50.0)
    if steady.static is None or gust.static is None:
        margin = AREA.at_least(0.0, 1.0, f"The gust's lever is greater than GZ to {side.name}; {wind}")
        return [case.sketch(unless_cut_short(margin, side, end), side, gust)]
    gust.start, start = steady.static, steady.static - roll
    if start < gust.net.heels[0]:
        raise NotChecked(curve_ends_message(side))
    if gust.net.at(start) > 0:
        return [AREA.broken(f"A roll of {roll:.1f}° to windward capsizes the ship.", limit=1.0)]
    end = min(end, gust.second)
    margin = AREA.at_least(
        ratio(gust.reserve(end), gust.energy(start)), 1.0, f"to {side.name}; {wind}; roll {roll:.1f}°"
    )
    return [
        case.sketch(
            unless_cut_short(margin, side, end),
            side,
            gust,
            (start, gust.static),
            (gust.static, gust.end(end)),
        )
    ]
