"""The levers and criteria of a flag or an owner, put together in the ship file."""

from onboard.floating.hull import least_freeboard
from onboard.margin import PASS, Criterion
from onboard.rules.case import KNOT, NO_DATA, NotChecked, curve_ends_message, reached, unless_cut_short
from onboard.rules.dynamics import capsizing_lever, dynamic_heel, lever_curve, named_angle
from onboard.rules.heeling import (
    NO_END,
    NO_LOAD,
    Heeling,
    cosine,
    has_hook_load,
    lever_at,
    ratio,
    sudden_heeling,
    without_load,
)
from onboard.rules.roll import roll_period
from onboard.rules.sets.grain import grain_lever
from onboard.rules.sets.passenger import PERSON
from onboard.rules.sets.weather import roll_angle
from onboard.rules.windage import RULE_PRESSURE, wind_pressure, windage
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.floating.stability import Side
    from onboard.margin import Margin
    from onboard.rules.case import Case
    from onboard.rules.heeling import Lever

    Keys = dict[str, Any]

_COSINE_POWER = {"wind": 0, "sails": 2}  # 1 for the others


def pressure_of(keys: "Keys") -> float:
    """In Pa."""
    return float(
        keys.get("pressure", wind_pressure(keys["wind_speed"]) if "wind_speed" in keys else RULE_PRESSURE)
    )


def _moment(case: "Case", keys: "Keys") -> float:
    """Upright, in t·m. The water resists a sideways force at half the draft."""
    kind, half = keys["kind"], case.draft / 2
    if kind == "wind":
        return windage(case).moment(pressure_of(keys), half)
    if kind == "sails":
        force = pressure_of(keys) * keys["area"] / 1000
    elif kind == "towline":
        force = keys["pull"]
    elif kind == "turning":
        # Without a radius, that which IS Code A 3.1.2 implies.
        outward = (keys["speed"] * KNOT) ** 2 / keys.get("radius", 5 * case.length) / GRAVITY
        return float(case.displacement * outward * abs(case.kg - half))
    elif kind == "crowding":
        return float(PERSON * keys["persons"] * keys["distance"])
    else:
        return float(keys["moment"] if "moment" in keys else keys["mass"] * keys["distance"])
    return float(force * abs(keys["height"] - half) / GRAVITY)


def lever_of(case: "Case", keys: "Keys") -> "Lever":
    if keys["kind"] == "grain":
        return grain_lever(case)
    power = keys.get("cosine_power", _COSINE_POWER.get(keys["kind"], 1))
    return cosine(_moment(case, keys) / case.displacement, power)


def prepare(case: "Case", parts: "list[Keys]") -> None:
    """Do the deepest work for these levers beforehand, and keep it: a small board's stack holds under 30 calls."""
    for keys in parts:
        try:
            if keys["kind"] not in ("hook", "drop"):
                lever_of(case, keys)
            elif has_hook_load(case):
                without_load(case)
        except NO_DATA:
            pass  # the criterion meets the same lack, and says so


def heeling_of(case: "Case", side: "Side", parts: "list[Keys]") -> "tuple[Case, Heeling]":
    """The levers acting together toward a side, and the ship that they act on: without a load that drops."""
    name, kinds = " and ".join([it["name"] for it in parts]), [it["kind"] for it in parts]
    parts = [it for it in parts if it["kind"] not in ("hook", "drop")]
    before = None
    if len(parts) < len(kinds):
        if not has_hook_load(case):
            raise NotChecked(NO_LOAD)
        light = without_load(case)
        before, case = (case, light) if "drop" in kinds else (light, case)
        side = case.floating.sides[side.sign < 0]
        if side.equilibrium is None:
            raise NotChecked("No equilibrium is found.")
    levers = [lever_of(case, it) for it in parts]
    lever: Lever = (lambda heel: sum([lever_at(it, heel) for it in levers])) if levers else 0.0
    return case, sudden_heeling(name, side, before.waterline.heel, lever) if before else Heeling(
        name, side, lever
    )


# The criteria: levers, a quantity and its angles.

# What a criterion may measure, and its unit.
QUANTITIES = {
    "gm": "m",
    "kg": "m",
    "roll-period": "s",
    "angle": "°",
    "gz": "m",
    "greatest-gz": "m",
    "area": "m·rad",
    "area-ratio": "",
    "range": "°",
    "static-heel": "°",
    "dynamic-heel": "°",
    "freeboard": "m",
    "gz-ratio": "",
    "capsizing-ratio": "",
}
UPRIGHT = ("gm", "kg", "roll-period")
_GROWING = ("angle", "greatest-gz", "area", "range", "capsizing-ratio")  # with more of the curve


def judge(case: "Case") -> "list[Margin]":
    margins = []
    for keys in case.ship.section("rules/criteria"):
        if keys.get("when") not in (None, "in-harbour" if case.voyage.get("harbour") else "at-sea"):
            continue
        if (
            case.afloat
            and any(it["kind"] in ("hook", "drop") for it in keys["levers"])
            and not has_hook_load(case)
        ):
            case.warn(NO_LOAD)
            continue
        prepare(case, keys["levers"])
        criterion = Criterion(keys["id"], keys["name"], keys["rule"], QUANTITIES[keys["quantity"]])
        if keys["quantity"] in UPRIGHT:
            margins += case.checked((criterion,), _upright, criterion, keys)
        else:
            margins += case.worse_side((criterion,), _heeled, criterion, keys)
    return margins


def _upright(case: "Case", criterion: Criterion, keys: "Keys") -> "list[Margin]":
    value = case.kg if keys["quantity"] == "kg" else case.gm
    if keys["quantity"] == "roll-period":
        period = roll_period(case)
        if period is None:
            return [criterion.broken("GM is not positive, so there is no roll period.")]
        value = period
    judge = criterion.at_least if "at_least" in keys else criterion.at_most
    return [judge(value, keys["at_least" if "at_least" in keys else "at_most"][0], keys.get("assumes", ""))]


def _least(case: "Case", side: "Side", angles: "list[str | float]") -> float:
    return min([named_angle(case, side, it) for it in angles])


def _heeled(case: "Case", side: "Side", criterion: Criterion, keys: "Keys") -> "list[Margin]":
    case, heeling = heeling_of(case, side, keys["levers"])
    side, quantity, least = heeling.side, keys["quantity"], "at_least" in keys
    limit = _least(case, side, keys["at_least" if least else "at_most"]) * keys.get("share", 1.0)
    notes = ["to " + side.name] + ([keys["assumes"]] if "assumes" in keys else [])
    notes += [f"wind {pressure_of(it):.0f} Pa" for it in keys["levers"] if it["kind"] in ("wind", "sails")]
    roll = _roll(case, keys.get("roll", 0.0))
    note = "; ".join(notes + [f"roll {roll:.1f}°"] * bool(roll))
    drawn = heeling if keys["levers"] else None
    if heeling.static is None:
        margin = criterion.broken("The heeling lever is greater than GZ " + note, limit=limit)
        return [case.sketch(unless_cut_short(margin, side, NO_END), side, drawn)]
    start = keys.get("start", heeling.static)
    end = _least(case, side, keys.get("to", ["governing"]))
    value, span = _measure(heeling, quantity, max(start, side.gz.heels[0]), end, roll)
    if value is None:
        return [case.sketch(criterion.broken("The ship capsizes " + note, limit=limit), side, drawn)]
    margin = (criterion.at_least if least else criterion.at_most)(value, limit, note)
    # Where the curve stops too soon, only a least value that is met already, and can only grow, is proved.
    proved = least and margin.status == PASS and quantity in _GROWING
    if span[1] >= side.gz.reach < min(end, 90.0) and not proved:
        raise NotChecked(curve_ends_message(side))
    return [case.sketch(margin, side, drawn, span)]


def _roll(case: "Case", roll: "str | float") -> float:
    if not isinstance(roll, str):
        return roll
    angle = roll_angle(case)
    if angle is None:
        raise NotChecked("GM is not positive, so there is no angle of roll.")
    return angle


def _measure(
    heeling: "Heeling", quantity: str, start: float, end: float, roll: float
) -> "tuple[float | None, tuple[float, float]]":
    """The value, and the heels that it rests on. With levers, GZ and areas are net of them."""
    side, net, static = heeling.side, heeling.net, heeling.static or 0.0
    last = heeling.end(end)
    if quantity == "angle":
        return min(end, net.reach), (min(end, net.reach), min(end, net.reach))
    if quantity == "gz":
        return net.at(reached(side, end)), (end, end)
    if quantity == "greatest-gz":
        heel, lever = net.peak(reached(side, start), max(last, start))
        return lever, (heel, heel)
    if quantity == "area":
        return net.area(start, last), (min(start, last), last)
    if quantity == "area-ratio":
        return ratio(side.gz.area(start, last), lever_curve(heeling).area(start, last)), (
            min(start, last),
            last,
        )
    if quantity == "range":
        return max(last - static, 0.0), (last, last)
    if quantity == "dynamic-heel":
        swung = dynamic_heel(heeling, roll)
        return swung, (heeling.start - roll, swung or 0.0)
    if quantity == "capsizing-ratio":
        return ratio(capsizing_lever(heeling, end, roll), lever_at(heeling.lever, 0.0)), (last, last)
    value = static
    if quantity == "freeboard":
        value = least_freeboard(side.floating.ship, side.waterline(static)).height
    elif quantity == "gz-ratio":
        value = ratio(side.gz.at(static), side.gz.peak(static, max(last, static))[1])
    return value, (static, static)
