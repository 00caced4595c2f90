"""One damage case in full, in the form of any other assessment."""

from onboard import plausibility
from onboard.assessment import Assessment, Verdict, unchecked
from onboard.damage.flooding import Flooding, worst_of_each
from onboard.damage.subdivision import MARGIN_LINE, subdivision_of
from onboard.damage.survey import criteria_in_force, intact_ship, least_reserve
from onboard.errors import InputError, OutsideTables
from onboard.floating.loading import Loading, float_loading
from onboard.margin import FAIL, Record, verdict, worst
from onboard.rules.figures import Stability
from onboard.rules.judge import weights_of
from onboard.rules.limiting import KgLimit
from onboard.strength.judge import judge as judge_strength
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.condition import Condition
    from onboard.damage.flooding import Flooded
    from onboard.floating.hull import Waterline


class FloodedSpace(Record):
    """`water` is the sea in it at the end, in tonnes; None where there is no equilibrium."""

    def __init__(self, name: str, permeability: float, water: "float | None") -> None:
        self.name = name
        self.permeability = permeability
        self.water = water


class Height(Record):
    """Above the damaged waterline, measured vertically."""

    def __init__(self, name: str, height: float) -> None:
        self.name = name
        self.height = height


class Stage(Record):
    """`flooded` is in per cent, and `liquid` is all that is then in the damaged spaces, in tonnes."""

    def __init__(self, state: "Flooded") -> None:
        floating, lpp = state.floating, state.case.subdivision.ship.lpp
        waterline = floating.waterline if floating else None
        self.flooded = 100 * state.stage
        self.liquid = sum([mass for mass, _ in state.water])
        self.draft_aft = waterline.draft_at(0.0) if waterline else None
        self.draft_fore = waterline.draft_at(lpp) if waterline else None
        self.heel = floating.heel if floating else None
        self.gm = floating.gm if floating else None
        self.status = verdict(state.margins)
        self.closest = worst(state.margins).name


class Damaged(Assessment):
    """The final stage at the worse permeability, by lost buoyancy: `displacement` and G leave out the floodwater.

    The margins are the case's own, over every stage. `flooding` is None where the intact ship is outside its tables.
    """

    flooding: "Flooding | None" = None
    water: "float | None" = None
    run_out: "float | None" = None
    gm_at_rest: "float | None" = None
    margin_line: "float | None" = None
    outcome = "unknown"

    def __init__(self, condition: "Condition", name: str) -> None:
        super().__init__(condition)
        self.name = name
        self.spaces: list[FloodedSpace] = []
        self.openings: list[Height] = []
        self.stages: list[Stage] = []

    def _flood(self, flooding: Flooding) -> None:
        self.flooding = flooding
        final, case = flooding.final, flooding.case
        self.margins, self.outcome, self.run_out = flooding.margins, flooding.outcome, flooding.run_out
        self.stages = [Stage(state) for state in flooding.stages]
        self.warnings += [f"Damage case {it.label}: {it.failure}" for it in flooding.states if it.failure][:1]
        self._weigh(final.totals)
        if final.floating:
            self._float(final.floating)
        self.gm_at_rest = final.gm_at_rest
        masses: list[Any] = [None] * len(case.compartments)
        waterline = self.waterline
        if waterline:
            masses = self._water(final, waterline)
            self.water = sum(masses)
            self._bend(final, masses)
            heights = waterline.heights(case.points)
            self.openings = [Height(it.name, height) for it, height in zip(case.openings, heights)]
            self.openings.sort(key=lambda it: it.height)
            self.margin_line = min(
                waterline.heights([(x, y, z - MARGIN_LINE) for x, y, z in case.subdivision.deck])
            )
        self.spaces = [
            FloodedSpace(it.name, permeability, mass)
            for it, permeability, mass in zip(case.compartments, final.body.permeabilities, masses)
        ]

    def _water(self, final: "Flooded", waterline: "Waterline") -> "list[float]":
        return [
            it.share_under(waterline) * it.capacity * permeability * self.density
            for it, permeability in zip(final.case.compartments, final.body.permeabilities)
        ]

    def _bend(self, final: "Flooded", masses: "list[float]") -> None:
        """Shear and bending at the read-out points, of the intact hull with the floodwater as a weight."""
        if not (self.flooding and self.ship.section("strength")):
            return
        weights = self.flooding.weights_left()
        for compartment, permeability, mass in zip(
            final.case.compartments, final.body.permeabilities, masses
        ):
            share = min(mass / (self.density * permeability * compartment.capacity), 1.0)
            space = compartment.space
            if space:
                weights.append(
                    Weight.in_space(
                        space, share * space.capacity, mass / max(share * space.capacity, 1e-9), True
                    )
                )
            elif mass:
                weight = Weight(compartment.name, mass, compartment.centre(share))
                weight.aft, weight.fore = compartment.bounds[:2]
                weights.append(weight)
        loaded = Assessment(self.condition)
        loaded.floating = final.raised(0.0).floating
        assert loaded.floating
        loaded.floating.loading = Loading(self.ship, weights, self.density)
        judge_strength(loaded)
        self.strength = loaded.strength
        self.warnings += loaded.warnings[len(self.ship.warnings) :]
        for margin in loaded.margins:
            if margin.id in ("shear", "bending") and margin.status == FAIL:
                name = margin.name.lower()
                self.warnings.append(
                    f"After flooding, the {name} is {margin.value:.0f} % of its limit: {margin.note}."
                )

    @property
    def overall(self) -> Verdict:
        return Verdict(self.margins, self, limits="DAMAGE CASE")

    @property
    def states(self) -> "list[Any]":
        return []

    @property
    def not_checked(self) -> "list[dict[str, str]]":
        return [it for it in unchecked(self) if it["id"] == "flooding_angle"]

    @property
    def kg_limit(self) -> KgLimit:
        """Of the ship before the damage, for this case alone."""
        if self.flooding is None:
            return KgLimit(None, None, None)
        intact = self.ship.hull.float_with(self.flooding.ship.loading)
        return KgLimit(intact, *least_reserve([self.flooding], intact.gm))

    @property
    def stability(self) -> Stability:
        """The angles alone: the intact rules' levers do not apply."""
        figures, side = Stability(Assessment(self.condition)), self.floating and self.floating.side
        if side and side.equilibrium is not None:
            figures.vanishing_angle, figures.deck_angle = side.vanishing, side.deck_immersion.angle
            figures.range = side.vanishing and side.vanishing - side.equilibrium
        return figures

    @property
    def roll_period(self) -> None:
        return None

    def as_dict(self) -> "dict[str, Any]":
        data = super().as_dict()
        keys = ("outcome", "water", "run_out", "gm_at_rest", "margin_line")
        own = data["damage"] = {key: getattr(self, key) for key in keys}
        own["case"] = self.name
        for key in ("spaces", "openings", "stages"):
            own[key] = [row.as_dict() for row in getattr(self, key)]
        return data


def described(condition: "Condition", flooding: Flooding) -> Damaged:
    """One of an assessment's `damage.cases`."""
    result = Damaged(condition, flooding.name)
    result._flood(flooding)
    result.margins = plausibility.judge(condition, flooding.ship.loading, result.warnings) + result.margins
    return result


def assess_damage(condition: "Condition", name: str) -> Damaged:
    """Check one case, with every step done. Raises `InputError` if the ship has no such case."""
    try:
        case, sets = subdivision_of(condition.ship).case(name), criteria_in_force(condition)
    except InputError as error:
        raise error.at(condition.ship.tables.path)
    try:
        loading = Loading(condition.ship, weights_of(condition), condition.density)
        ship = intact_ship(float_loading(condition.ship, loading))
    except OutsideTables as outside:
        result = Damaged(condition, case.name)
        result.outside = outside
        result.warnings.append(outside.reason)
        result.outcome = "sinks" if outside.lost else "unknown"
        criteria = [it for limits in sets for it in limits[0].criteria.values()]
        why = outside.reason
        result.margins = worst_of_each(
            [it.broken(why) if outside.lost else it.unknown(why) for it in criteria]
        )
        return result
    return described(condition, Flooding(ship, case, sets).flood())
