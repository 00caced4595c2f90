"""Which limits a condition is checked by, and those that every ship has. docs/rules.md lists every criterion."""

from onboard.condition import SEA_WATER
from onboard.floating.loading import with_levels_corrected
from onboard.margin import PASS, Criterion, Margin, verdict, worst
from onboard.rules.case import Case
from onboard.ship import RULE_SETS
from onboard.weight import make_weight
from onboard.wording import heel_words, side_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.condition import Condition
    from onboard.floating.hull import Freeboard
    from onboard.floating.stability import Floating
    from onboard.ship import Ship
    from onboard.space import Space
    from onboard.weight import Weight


# The limits that every ship has: load line, freeboard and list.

LOAD_LINE = Criterion("load_line", "Load line", "Load Line Convention, article 12", "m")
FREEBOARD = Criterion("freeboard", "Freeboard", "Deck edge and openings above water", "m")
LIST = Criterion("list", "List", "Ship's own limit", "°")
_UPRIGHT = 0.5  # degrees; from twice this the low mark counts alone
_LOLL = "GM is negative: this is a loll, not a list. Lower G first. Do not shift weight across."


class Mark:
    """The load line that applies: its moulded draft in this water, and the displacement there on an even keel."""

    criterion = LOAD_LINE

    def __init__(self, name: str, draft: float, displacement: "float | None") -> None:
        self.name = name
        self.draft = draft
        self.displacement = displacement


def mark_in_force(case: "Case", density: float) -> Mark:
    ship, voyage = case.ship, case.voyage
    if density == SEA_WATER and "zone" not in voyage and "rules" not in voyage and not case.inland:
        return Mark("summer", ship.summer_draft, ship.summer_displacement)
    return find_mark(case, density)


def afloat_margins(case: "Case", result: "Assessment") -> "list[Margin]":
    floating, mark = result.floating, mark_in_force(case, result.density)
    if mark.displacement is not None and result.displacement is not None:
        result.deadweight_available = mark.displacement - result.displacement
    if floating is None or result.lowest_point is None:
        return _without_equilibrium(result, mark)
    if floating.loll is not None:
        result.warnings.append(_LOLL)
    return [load_line_margin(case, mark), freeboard_margin(case, result.lowest_point), list_margin(floating)]


def load_line_margin(case: "Case", mark: Mark) -> "Margin":
    """Read to the millimetre: as the mean of both marks while the ship is nearly upright, else on the low side."""
    ship, waterline, low = case.ship, case.waterline, case.floating.side.sign
    listed = min(max(abs(waterline.heel) / _UPRIGHT - 1, 0.0), 1.0)
    limit = round(mark.draft, 3)
    draft = limit + round(waterline.draft_at(ship.lpp / 2, listed * low * ship.breadth / 2) - mark.draft, 3)
    note = f"{mark.name}, {side_name(low)} mark" if listed else mark.name
    return mark.criterion.at_most(round(draft, 3), limit, note)


def freeboard_margin(case: "Case", lowest: "Freeboard") -> "Margin":
    return FREEBOARD.at_least(lowest.height, 0.0, lowest.place, case.ship.depth - case.ship.summer_draft)


def list_margin(floating: "Floating") -> "Margin":
    max_list = floating.ship.max_list
    if floating.heel is None:
        reach, side = floating.side.gz.reach, floating.side.name
        if floating.capsizes:
            why = f"The ship capsizes to {side}: there is no righting lever."
        else:
            why = f"The ship heels to {side} beyond {reach:.0f}°, where the tables end, and may capsize."
        return LIST.broken(why, limit=max_list) if reach >= max_list else LIST.unknown(why)
    if floating.loll is not None:
        return LIST.broken(_LOLL, floating.loll, max_list)
    return LIST.at_most(abs(floating.heel), max_list, heel_words(floating.heel))


def _without_equilibrium(result: "Assessment", mark: Mark) -> "list[Margin]":
    floating, outside = result.floating, result.outside
    if floating is None:
        assert outside
        listing, lost = LIST.unknown(outside.reason), outside.lost
    else:
        listing, lost = list_margin(floating), floating.capsizes
        result.warnings.append(listing.note)
    why = listing.note
    overloaded = (lost and floating is None) or (result.deadweight_available or 0.0) < 0
    return [
        mark.criterion.broken(why) if overloaded else mark.criterion.unknown(why),
        FREEBOARD.broken(why) if lost else FREEBOARD.unknown(why),
        listing,
    ]


# Seasonal and timber load lines, and the allowance for the water's density.

DRAFT_MARK = Criterion("load_line", "Load line", "Draft marks of the inland certificate", "m")


def find_mark(case: "Case", density: float) -> Mark:
    """The builder gives each mark's draft, volume, waterplane area and fresh-water allowance, and a remark."""
    marks = case.ship.section("rules/marks")
    name = case.voyage.get("zone", "summer")
    if case.inland:
        draft, volume = marks["summer" if name == "tropical" else name][:2]
        if density > 1.02:
            case.warn(f"Inland rules apply, but the water is {density:.3f} t/m3. Check the water's density.")
        mark = Mark("no allowance for density", draft, volume and volume * density)
        mark.criterion = DRAFT_MARK
        return mark
    if case.timber and "timber summer" in marks:
        name = "timber " + name
    draft, volume, area, fresh, remark = marks[name]
    # Article 12(2): in proportion to the difference from 1.025. Denser water takes some draft away.
    allowance = fresh * (SEA_WATER - density) / (SEA_WATER - 1)
    name += remark
    if abs(allowance) >= 0.0005:
        name += f", {allowance * 1000:+.0f} mm for water of {density:.3f}"
    return Mark(name, draft + allowance, volume and (volume + area * allowance) * density)


# IS Code B 3.1.3 and 3.1.4: fuel and water are used at sea, so a tank that is full now will be slack.
#
# For each liquid, the centreline tank or transverse pair with the greatest free surface is taken at its worst
# level on the way down. What that adds to the condition's own free surface raises G (B 3.1.9.2).

GREATEST_FREE_SURFACE = "greatest_free_surface"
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


def consumable_margins(
    case: "Case", met: "list[Margin]", stability: "Callable[[Case], list[Margin]]"
) -> "list[Margin]":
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
    criterion = Criterion(
        GREATEST_FREE_SURFACE, "Stability, fuel and water slack", "IS Code B 3.1.3, 3.1.4", closest.unit
    )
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
        greatest, level = weight.space.inertias_from(weight.volume)
        greatest *= weight.density
        counted = weight.density * level if weight.fsm is None else weight.fsm
        weight.free_surfaces = greatest, max(greatest - counted, 0.0)
    return weight.free_surfaces


# The rule sets in force.

# Each of these stands by itself for intact stability. The others add to one of them.
INTACT_SETS = (
    "is-code-general",
    "is-code-timber",
    "is-code-pontoon",
    "is-code-supply",
    "is-code-wide-hull",
    "inland-containers",
    "inland-passenger",
)
NO_LIMIT = Criterion("stability", "Stability", "No limit is given", "")
_NOT_OF_STABILITY = ("booklet_km", "booklet_data", "inland_freeboard", "safety_clearance")
_BROUGHT_BY = {"grain": "grain", "hook": "is-code-lifting"}  # the set that a weight's role brings with it
_STIFF_FROM = 0.05  # GM over breadth; below this no ship is stiff, so its roll need not be worked out
_loaded: "dict[str, Any]" = {}


def weights_of(condition: "Condition") -> "list[Weight]":
    """Those aboard with every step done, and the allowances that the voyage asks for."""
    weights = with_levels_corrected(condition, but_last=True).aboard()
    for kind in condition.ship.cargo:
        weights = kind.stowed(weights)
    for row in condition.weights if len(weights) < len(condition.weights) else ():
        if row.space and row.entry.get("role") == "grain":
            # A later step's row tops up the same grain, unless it says otherwise.
            weights = [_as_grain(condition.ship, it) if it.space is row.space else it for it in weights]
    if "ice" in condition.voyage or "water_uptake" in condition.voyage:
        from onboard.rules.allowances import added_weights

        return weights + added_weights(condition, weights)
    return weights


def _as_grain(ship: "Ship", weight: "Weight") -> "Weight":
    return (
        weight if "role" in weight.entry else make_weight(ship, weight.name, dict(weight.entry, role="grain"))
    )


def judge_rules(result: "Assessment") -> None:
    """Add the margins that every ship has, and those of its rule sets and its voyage."""
    ship, voyage, floating = result.ship, result.condition.voyage, result.floating
    case = case_of(result)
    case.warnings = result.warnings
    found = stability(case)
    result.margins += afloat_margins(case, result) + found + consumable_margins(case, found, stability)
    limited = any(it.id not in _NOT_OF_STABILITY and it.unit != "s" for it in found)
    if not (limited or ship.tables.has("damage")):
        why = (
            "No stability limit applies. Name a rule set under rules in the ship file, or give a limit curve."
        )
        result.margins.append(NO_LIMIT.unknown(why))
    if ship.section("rules/drafts") or any(
        key in voyage for key in ("water_depth", "keel_clearance", "headroom")
    ):
        from onboard.rules import drafts

        result.margins += drafts.judge(case)
    if "ice" in voyage or "water_uptake" in voyage:
        from onboard.rules import allowances

        result.margins += allowances.judge(case)
    if floating and (floating.gm > _STIFF_FROM * ship.breadth or ship.section("rules/roll")):
        from onboard.rules.roll import warn_if_stiff

        warn_if_stiff(case)
    if floating and "wave_period" in voyage:
        from onboard.rules.roll import warn_of_waves

        warn_of_waves(case)


def case_of(result: "Assessment") -> Case:
    ship, voyage = result.ship, result.condition.voyage
    weights = result.loading.weights if result.loading else []
    case = Case(ship, voyage, sets_in_force(ship, voyage, weights), result.floating)
    case.timber = "is-code-timber" in case.sets and _has_timber(weights)
    return case


def _has_timber(weights: "list[Weight]") -> bool:
    return sum([it.mass for it in weights if it.entry.get("role") == "timber"]) > 0


def sets_in_force(ship: "Ship", voyage: "dict[str, Any]", weights: "list[Weight] | None") -> "list[str]":
    """The ship's own, those that the voyage names, and those that these, the cargo or the ship's data bring.

    The timber set is a relaxation, so it needs timber among the weights; without `weights` that is assumed.
    """
    added = voyage.get("rules", [])
    names = ship.rules + added
    if "is-code-timber" in names and weights is not None and not _has_timber(weights):
        names.append("is-code-general")
    elif "is-code-timber" in added:
        names = [name for name in names if name != "is-code-general"]
    if "is-code-passenger" in names or "is-code-fishing" in names:
        names.append("is-code-general")
    if "is-code-passenger" in names or ("wind_speed" in voyage and "is-code-pontoon" not in names):
        names.append("is-code-weather")
    if "containers" in voyage:
        names.append("inland-containers")
    for weight in weights or ():
        if "role" in weight.entry and weight.mass > 0:
            names.append(_BROUGHT_BY.get(weight.entry["role"], ""))
    if not ship.is_booklet or "cross_curves" in getattr(ship.hull, "curves", ()):
        names += _called_for(ship, names)
    adding = [name for name in names if name and name != "inland-freeboard"]
    stands = [name for name in names if name in INTACT_SETS or name.startswith("inland")]
    if adding and not stands and (ship.rules or not _has_own_limits(ship)):
        names.append("is-code-general")
    return [name for name in RULE_SETS if name in names]


def _called_for(ship: "Ship", names: "list[str]") -> "list[str]":
    """The sets that the ship file gives data for. Pontoons and inland vessels have wind rules of their own."""
    inland = bool([name for name in names if name.startswith("inland")])
    found = [] if inland else ["is-code-" + it for it in ("fishing", "towing") if it in ship.has_data_for]
    if "passengers" in ship.has_data_for:
        found += ["inland-passenger"] if inland else ["is-code-passenger", "is-code-weather"]
    if "windage" in ship.has_data_for and not (inland or "is-code-pontoon" in names):
        found += [] if has_own_wind(ship) and not ship.rules else ["is-code-weather"]
    return found


def has_own_wind(ship: "Ship") -> bool:
    """Whether one of the ship's own criteria puts the wind on the profile."""
    return any(it["kind"] == "wind" for keys in ship.section("rules/criteria") or () for it in keys["levers"])


def _has_own_limits(ship: "Ship") -> bool:
    curves = getattr(ship.hull, "curves", ())
    return bool(ship.section("rules/criteria")) or "booklet_kg" in curves or "booklet_gm" in curves


def stability(case: Case) -> "list[Margin]":
    """The margins of the rule sets in force, the booklet's limit curves and the ship file's own criteria."""
    margins = case.ship.hull.margins(case.afloat)
    for name in case.sets:
        if name not in _loaded:
            path = "onboard.rules.sets." + name.replace("is-code-", "").replace("-", "_")
            _loaded[name] = __import__(path, None, None, ("judge",))
        # Some sets share criteria of the general one.
        shared = [margin.criterion for margin in margins]
        margins += [margin for margin in _loaded[name].judge(case) if margin.criterion not in shared]
    if case.ship.section("rules/criteria"):
        from onboard.rules import own

        margins += own.judge(case)
    return margins
