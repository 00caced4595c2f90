"""IS Code B 3.1.3 and 3.1.4: fuel and water are used at sea, so a tank that is full now will be slack.

For each liquid, the centreline tank or transverse pair with the greatest free surface is taken at its worst
level on the way down. What that adds to the condition's own free surface raises G (B 3.1.9.2).
"""

from onboard.margin import PASS, Criterion, Margin, verdict, worst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from onboard.rules.case import Case
    from onboard.space import Space
    from onboard.weight import Weight

ID = "greatest_free_surface"
_LEAST_RISE = 0.001  # m; less is within the tables' own error
_SEA_WATER_FROM = 1.015  # t/m3


def is_consumable(space: "Space") -> bool:
    """Any tank but ballast and cargo. One of no kind is told by its name and its liquid."""
    if not space.is_tank or space.kind in ("ballast", "cargo"):
        return False
    name = space.name.lower()
    return bool(space.kind) or not (
        "ballast" in name or "cargo" in name or (space.density or 0.0) >= _SEA_WATER_FROM
    )


def judge(case: "Case", met: "list[Margin]", stability: "Callable[[Case], list[Margin]]") -> "list[Margin]":
    """The closest of the stability limits with that free surface, where it is greater and `met` are all met."""
    floating = case.afloat
    if floating is None or case.voyage.get("harbour"):
        return []
    if "consumables" not in case.memo:
        case.memo["consumables"] = added_moment(floating.loading.weights)
    moment, names = case.memo["consumables"]
    rise = moment / case.displacement
    if rise < _LEAST_RISE or verdict(met) != PASS:
        return []
    closest = worst(stability(case.floated(floating.raised(rise))))
    criterion = Criterion(ID, "Stability, fuel and water slack", "IS Code B 3.1.3, 3.1.4", closest.unit)
    note = f"{closest.name}, with {names} slack: free surface {moment:.1f} t·m more"
    margin = Margin(criterion, closest.value, closest.limit, note=note, sense=closest.sense)
    margin.value, margin.margin = closest.value, closest.margin
    margin.status, margin.reserve = closest.status, closest.reserve
    return [margin]


def added_moment(weights: "list[Weight]") -> "tuple[float, str]":
    """In t·m, and the tanks that add it."""
    tanks = [it for it in weights if it.liquid and it.volume and it.space and is_consumable(it.space)]
    chosen: dict[object, tuple[float, float, list[Weight]]] = {}
    for tank in tanks:
        pair = [tank] + [it for it in tanks if _are_pair(tank, it)][:1]
        greatest, added = [sum([_moments(it)[k] for it in pair]) for k in (0, 1)]
        liquid = _liquid(tank)
        # Of two alike, the one that is slack already is the one in use.
        if liquid not in chosen or greatest - 0.002 * added > chosen[liquid][0] - 0.002 * chosen[liquid][1]:
            chosen[liquid] = greatest, added, pair
    names = sorted([it.name for _, _, pair in chosen.values() for it in pair if _moments(it)[1] > 0])
    return sum([it[1] for it in chosen.values()]), ", ".join(names)


def _liquid(weight: "Weight") -> "tuple[str, float]":
    """Heavy fuel and diesel are both of the kind "fuel"."""
    assert weight.space
    return weight.space.kind, round(weight.space.density or 0.0, 2)


def _are_pair(one: "Weight", other: "Weight") -> bool:
    assert one.space and other.space
    a, b = one.space.bounds, other.space.bounds
    abreast = min(a[1], b[1]) - max(a[0], b[0]) > min(a[1] - a[0], b[1] - b[0]) / 2
    sides = [(it[2] + it[3]) / (it[3] - it[2]) for it in (a, b)]  # the middle, in half breadths of the tank
    return abreast and min(sides) < -0.5 and max(sides) > 0.5 and _liquid(one) == _liquid(other)


def _moments(weight: "Weight") -> "tuple[float, float]":
    """The tank's greatest free-surface moment from here down, and how much of that is not counted now."""
    if weight.free_surfaces is None:
        assert weight.space and weight.volume and weight.density
        space, volume = weight.space, weight.volume
        greatest = weight.density * space.greatest_inertia(volume)
        counted = weight.fsm
        if counted is None:
            counted = weight.density * space.level_inertia(volume)
        weight.free_surfaces = greatest, max(greatest - counted, 0.0)
    return weight.free_surfaces
