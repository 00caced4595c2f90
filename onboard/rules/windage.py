"""The side area that the wind meets, from the ship's table and the deck cargo."""

from onboard.rules.case import KNOT, NotChecked
from onboard.tables.grid import Grid
from onboard.weight import GRAVITY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.rules.case import Case
    from onboard.ship import Ship
    from onboard.weight import Weight

RULE_PRESSURE = 504.0  # Pa, IS Code A 2.3.2
RULE_WIND = 26.0 / KNOT  # the steady wind that this pressure stands for, in knots
_NOTICED = 0.01  # of the displacement: a lighter weight on deck may go without windage


def wind_pressure(knots: float) -> float:
    """In Pa, on the scale of the weather criterion."""
    return RULE_PRESSURE * (knots / RULE_WIND) ** 2


class Windage:
    """Above water: `area` in m2, with its centre at `x` and `height`. Below: `under_area` at `under_height`.

    Heights are above the baseline. The table's rows are these areas and their moments, over (draft, slope).
    """

    doubt = ""

    def __init__(self, ship: "Ship", draft: float, slope: float, weights: "list[Weight]") -> None:
        if not ship.tables.has("rules/windage"):
            raise NotChecked("Add profile, the ship's side outline, to [weather] in the ship file.")
        table = ship.tables.shared(Grid, "rules/windage")
        if len(table.axes[1]) == 1:
            slope = 0.0
        if not table.covers(draft, slope):
            raise NotChecked("The windage table does not cover this draft and trim. Extend it in [weather].")
        area, forward, up, self.under_area, under = table.at(draft, slope)
        for weight in weights:
            if "windage" in weight.entry and weight.mass > 0:
                part = weight.entry["windage"]
                area, forward, up = area + part, forward + part * weight.lcg, up + part * weight.vcg
        self.area = max(area, 1e-6)
        self.x, self.height = forward / self.area, max(up / self.area, draft)
        self.under_height = under / self.under_area if self.under_area > 0 else draft / 2

    def moment(self, pressure: float, about: float) -> float:
        """In t·m, for a pressure in Pa, about a height."""
        return pressure * self.area * (self.height - about) / (1000 * GRAVITY)


def is_deck_cargo(case: "Case", weight: "Weight") -> bool:
    if weight.space or not weight.entry or weight.entry.get("role") == "hook":
        return False
    return weight.vcg > case.ship.depth and weight.mass > _NOTICED * case.displacement


def without_windage(case: "Case") -> str:
    """The name of a deck cargo whose side area is not given, if there is one."""
    weights = case.floating.loading.weights
    bare = [it.name for it in weights if is_deck_cargo(case, it) and "windage" not in it.entry]
    return bare[0] if bare else ""


def windage(case: "Case", strict: bool = False) -> Windage:
    """`strict` is for rules whose wind is mostly on the cargo, so that a warning would not be enough."""
    found: Windage | None = case.memo.get("windage")
    if found is None:
        floating = case.floating
        weights = floating.loading.weights
        found = case.memo["windage"] = Windage(case.ship, case.draft, floating.upright.slope, weights)
        bare = without_windage(case)
        if bare:
            found.doubt = (
                f'"{bare}" is above the deck but has no windage. '
                "Enter its windage (the side area that it adds), or 0."
            )
            case.warn(found.doubt)
    if strict and found.doubt:
        raise NotChecked(found.doubt)
    return found
