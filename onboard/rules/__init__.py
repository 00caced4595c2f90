"""The limits that a condition is judged by. docs/rules.md lists every criterion."""

from onboard.entry import make_weight
from onboard.floating.position import with_levels_corrected
from onboard.margin import Criterion
from onboard.rules import afloat, consumables
from onboard.rules.case import Case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.assessment import Assessment
    from onboard.condition import Condition
    from onboard.margin import Margin
    from onboard.ship import Ship
    from onboard.weight import Weight

# A set's module in `sets` is its name without "is-code-", and with underscores.
RULE_SETS = (
    "is-code-general",
    "is-code-weather",
    "is-code-passenger",
    "is-code-timber",
    "is-code-fishing",
    "is-code-pontoon",
    "is-code-supply",
    "is-code-wide-hull",
    "is-code-towing",
    "is-code-lifting",
    "grain",
    "inland-containers",
    "inland-passenger",
    "inland-freeboard",
)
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
_STIFF_FROM = 0.05  # GM over breadth; below this no ship is stiff, so her roll need not be worked out
_loaded: "dict[str, Any]" = {}


def weights_of(condition: "Condition") -> "list[Weight]":
    """Those aboard with every step done, and the allowances that the voyage asks for."""
    weights = with_levels_corrected(condition, but_last=True).aboard()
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


def judge(result: "Assessment") -> None:
    """Add the margins that every ship has, and those of her rule sets and her voyage."""
    ship, voyage, floating = result.ship, result.condition.voyage, result.floating
    case = case_of(result)
    case.warnings = result.warnings
    found = stability(case)
    result.margins += afloat.judge(case, result) + found + consumables.judge(case, found, stability)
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
        from onboard.rules.resonance import warn_of_waves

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
    """Whether one of the ship's own criteria puts the wind on her profile."""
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
