"""Weights that a rule adds before the ship is floated: ice (IS Code B 6.3) and the water that timber takes up."""

from onboard.margin import Criterion
from onboard.rules.case import NO_DATA, NotChecked
from onboard.rules.windage import Windage
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.condition import Condition
    from onboard.margin import Margin
    from onboard.rules.case import Case

ICE = Criterion("ice", "Icing allowance", "IS Code B 6.3.1", "t")
UPTAKE = Criterion("water_uptake", "Water in the timber", "IS Code B 3.4.2, unconfirmed", "t")
DECK_ICE, SIDE_ICE, WATER_IN = "Ice on decks", "Ice on the sides", "Water in "
_ON_DECKS = 0.030  # t/m2
_ON_SIDES = 2 * 0.0075  # t/m2 of the profile
_RIGGING_AREA, _RIGGING_MOMENT = 1.05, 1.10


def added_weights(condition: "Condition", aboard: "list[Weight]") -> "list[Weight]":
    """What lacks data is left out here, and `judge` then keeps the condition from passing."""
    share = condition.voyage.get("water_uptake", 0.0) / 100
    added = []
    for weight in aboard:
        if share and weight.entry.get("role") == "timber":
            water = Weight(WATER_IN + weight.name, share * weight.mass, (weight.lcg, weight.tcg, weight.vcg))
            water.aft, water.fore = weight.aft, weight.fore
            added.append(water)
    if condition.voyage.get("ice"):
        try:
            added += _ice(condition, aboard + added, condition.voyage["ice"] / 100)
        except NO_DATA:
            pass
    return added


def _ice(condition: "Condition", aboard: "list[Weight]", share: float) -> "list[Weight]":
    ship = condition.ship
    keys = ship.section("rules/ice")
    if keys is None:
        return []
    volume = (ship.lightship.mass + sum([weight.mass for weight in aboard])) / condition.density
    side = Windage(ship, ship.hull.displacing(volume).draft, 0.0, aboard)
    decks = Weight(DECK_ICE, share * _ON_DECKS * keys["decks"][0], keys["decks"][1:])
    # A booklet's windage may come without its fore-and-aft centre.
    x = side.x if side.x == side.x else ship.lpp / 2
    height = side.height * _RIGGING_MOMENT / _RIGGING_AREA
    sides = Weight(SIDE_ICE, share * _ON_SIDES * _RIGGING_AREA * side.area, (x, 0.0, height))
    for weight in (decks, sides):
        reach = max(min(weight.lcg, ship.lpp - weight.lcg), 0.0)
        weight.aft, weight.fore = weight.lcg - reach, weight.lcg + reach
    return [decks, sides]


def judge(case: "Case") -> "list[Margin]":
    """An allowance is not a limit: it has a margin only if it could not be made."""
    margins = case.checked((ICE,), _iced) if case.voyage.get("ice") else []
    return margins + (case.checked((UPTAKE,), _water_uptake) if case.voyage.get("water_uptake") else [])


def _added(case: "Case", start: str) -> float:
    return sum(
        [it.mass for it in case.floating.loading.weights if not it.entry and it.name.startswith(start)]
    )


def _iced(case: "Case") -> "list[Margin]":
    mass = _added(case, DECK_ICE) + _added(case, SIDE_ICE)
    if not mass:
        case.key("ice", "decks")
        raise NotChecked(
            "The ship's windage is not known at this draft. Add profile to [weather] in the ship file."
        )
    case.warn(
        f"{mass:.1f} t of ice is included: {case.voyage['ice']:g} % of the allowance of IS Code B 6.3.1."
    )
    return []


def _water_uptake(case: "Case") -> "list[Margin]":
    mass = _added(case, WATER_IN)
    if not mass:
        raise NotChecked("No timber is aboard. Set the role of the deck cargo's rows to timber.")
    case.warn(f"{mass:.1f} t of water in the timber is included.")
    return []
