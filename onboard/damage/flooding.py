"""One damage case flooded, stage by stage, with the margins of each state."""

import math

from onboard.damage import criteria
from onboard.damage.balance import METRE, STORED_METRE, FloodedTrim, IntactShip, Totals, alike
from onboard.floating.stability import Floating
from onboard.margin import severity
from onboard.tables.grid import cell
from onboard.weight import Weight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.damage.balance import Pool, Term
    from onboard.damage.criteria import Limits
    from onboard.damage.subdivision import Body, DamageCase
    from onboard.margin import Margin
    from onboard.tables.grid import Numbers


class Flooded:
    """How the ship floats at one `stage` of a case, which is 1 in the end.

    Where there is no equilibrium, `failure` says why; `lost` is then off only if the tables are too short to tell.
    """

    def __init__(self, case: "DamageCase", body: "Body", totals: "Totals", stage: float) -> None:
        self.case = case
        self.body = body
        self.totals = totals
        self.stage = stage
        self.whole_curve = stage == 1
        self.label = case.name if stage == 1 else f"{case.name}, {100 * stage:.0f} % flooded"
        self.floating: Floating | None = None
        self.failure = ""
        self.lost = False
        self.margins: list[Margin] = []
        self.water: list[tuple[float, Numbers]] = []  # a stage's liquid in each compartment: mass, centre

    def judge(self, sets: "list[tuple[Limits, Limits]]") -> "Flooded":
        floating = self.floating
        if floating and floating.heel is None:
            end = "" if floating.capsizes else ", and goes down by the " + self._low_end(floating)
            self.failure, self.lost = f"the ship capsizes to {floating.side.name}{end}.", True
        self._sets = sets
        self.margins = [margin for limits in sets for margin in criteria.judge(self, limits[self.stage < 1])]
        for margin in self.margins if self.stage < 1 else ():
            margin.flooded = 100 * self.stage
        return self

    def _low_end(self, floating: "Floating") -> str:
        return "stern" if floating.sweeps[floating.side.sign < 0].slopes[-1] > 0 else "head"

    @property
    def gm_at_rest(self) -> "float | None":
        """The slope of the curve at the equilibrium."""
        floating = self.floating
        if floating is None or floating.heel is None:
            return None
        return floating.side.gz.slope(abs(floating.heel)) if abs(floating.heel) > 1 else floating.gm

    def raised(self, rise: float) -> "Flooded":
        """With its own G higher. The trim at each heel, and the floodwater, stay as they were."""
        if self.floating is None:
            return self
        return self.floated(self.floating.raised(rise), rise)

    def floated(self, floating: "Floating", rise: float = 0.0) -> "Flooded":
        other = Flooded(self.case, self.body, self.totals.raised(rise), self.stage)
        other.floating = floating
        return other.judge(self._sets)


def worst_of_each(margins: "list[Margin]") -> "list[Margin]":
    """One for each criterion, in the order in which they first come."""
    found: list[Margin] = []
    places: dict[str, int] = {}
    for margin in margins:
        place = places.setdefault(margin.criterion.id, len(found))
        if place == len(found):
            found.append(margin)
        elif severity(margin) < severity(found[place]):
            found[place] = margin
    return found


def rank(margins: "list[Margin]") -> "list[tuple[int, float]]":
    """A sort key, the worst first. A ship that is lost comes before any that floats."""
    keys = sorted([severity(margin) for margin in margins])
    return [(min([it.value is not None for it in margins]) + keys[0][0], 0.0)] + keys


# Floods one case's compartments: in the end by lost buoyancy, on the way by added liquid.

STAGES = (0.25, 0.5, 0.75)
_WEIGHT = METRE / STORED_METRE


class Flooding:
    """One case in one condition. `remaining` is the ship once the holed tanks have run out.

    `finals` has a state for each permeability. The `stages` lead to the first of them, which takes most water.
    """

    def __init__(self, ship: IntactShip, case: "DamageCase", sets: "list[tuple[Limits, Limits]]") -> None:
        self.case = case
        self.name = case.name
        self.sets = sets
        self.ship = ship
        self._slope = ship.slope
        self.finals: list[Flooded] = []
        self.stages: list[Flooded] = []
        loading, holed = ship.loading, case.holed
        # Mass and volume, in each compartment, of the liquid that was there before.
        self.contents = [[0.0, 0.0] for _ in case.compartments]
        removed: list[tuple[float, Numbers]] = []
        fsm = loading.fsm
        for weight in loading.weights:
            if weight.liquid and weight.space:
                for place, share in holed.get(weight.space.index, ()):
                    removed.append((-share * weight.mass, (weight.lcg, weight.tcg, weight.vcg)))
                    fsm -= share * (weight.fsm or 0.0)
                    self.contents[place][0] += share * weight.mass
                    self.contents[place][1] += share * (weight.volume or 0.0)
        self.run_out = sum([mass for mass, _ in self.contents])
        whole = Totals(loading.displacement, (loading.lcg, loading.tcg, loading.vcg), loading.density, fsm)
        self.remaining = whole.plus(removed)
        self._drained: list[Pool] = []
        for liquid, (rows, fill, density), surface in zip(loading.liquids, ship.pools, ship.surfaces):
            share = sum([it[1] for it in holed.get(liquid.space.index, ())])
            self.remaining.surface += (1 - share) * surface
            if share:
                self._drained.append((rows, fill, -share * density))

    def weights_left(self) -> "list[Weight]":
        """The weights, but for the lightship, once the holed tanks have run out."""
        weights = []
        for weight in self.ship.loading.weights:
            space = weight.space
            left = (
                1 - sum([it[1] for it in self.case.holed.get(space.index, ())])
                if space and weight.liquid
                else 1
            )
            if left == 1:
                weights.append(weight)
            elif left > 1e-4 and space and weight.volume:
                weights.append(
                    Weight.in_space(space, weight.volume, left * weight.mass / weight.volume, True)
                )
        return weights

    def flood(self, rise: float = 0.0, stages: bool = True) -> "Flooding":
        """Float and check the ship, with the G of what remains `rise` higher."""
        totals = self.remaining.raised(rise)
        self.finals = [self._float(Flooded(self.case, body, totals, 1.0), []) for body in self.case.bodies]
        self.stages = self.intermediate_stages(self.finals[0], self.contents, STAGES) if stages else []
        return self

    def intermediate_stages(
        self, final: Flooded, contents: "list[list[float]]", stages: "Numbers"
    ) -> "list[Flooded]":
        """Each compartment goes evenly from what it held to what it holds in the end (MSC.1/Circ.1461)."""
        compartments = self.case.compartments
        waterline = final.floating.waterline if final.floating else None
        if waterline is None:
            return []
        rooms = [it.capacity * share for it, share in zip(compartments, final.body.permeabilities)]
        volumes = [room * it.share_under(waterline) for it, room in zip(compartments, rooms)]
        found = []
        for stage in stages:
            water: list[tuple[float, Numbers]] = []
            pools: list[Pool] = []
            for compartment, room, volume, (old_mass, old_volume) in zip(
                compartments, rooms, volumes, contents
            ):
                mass = (1 - stage) * old_mass + stage * volume * final.totals.density
                share = min(((1 - stage) * old_volume + stage * volume) / room, 1.0)
                water.append((mass, compartment.centre(share)))
                if 0 < share < 1:
                    pools.append((compartment.shifts, share, mass / (share * compartment.capacity)))
            state = Flooded(self.case, self.case.subdivision.intact, final.totals.plus(water), stage)
            state.water = water
            found.append(self._float(state, pools))
        return found

    def _float(self, state: Flooded, pools: "list[Pool]") -> Flooded:
        totals, body = state.totals, state.body
        volumes = body.sides[0].amounts
        if totals.volume > volumes[-1]:
            state.failure, state.lost = "the ship sinks: too little buoyancy is left.", True
        elif totals.volume < volumes[0]:
            state.failure = "the displacement is below the damage tables. Check the weights."
        else:
            self._heel(state, self._drained + pools)
        return state.judge(self.sets)

    def _heel(self, state: Flooded, pools: "list[Pool]") -> None:
        ship, totals, subdivision = self.ship, state.totals, self.case.subdivision
        share = totals.displacement / ship.loading.displacement
        enough = None
        if not state.whole_curve:
            reaches = [limits[1].enough for limits in self.sets]
            enough = max([it[0] for it in reaches]), max([it[1] for it in reaches])
        terms = [
            [state.body.sides[side].term(totals.volume, share)] + ship.terms(pools, side) for side in (0, 1)
        ]
        symmetric = ship.symmetric and abs(totals.tcg) < 1e-7 and alike(terms[0], terms[1])
        sweeps = []
        for side in (0,) if symmetric else (0, 1):
            balance = self._balance(state, terms[side], side)
            sweeps.append(balance.sweep(cell(state.body.sides[side].slopes, self._slope), enough))
            if len(sweeps[-1].gz) < 4:
                end = "stern" if balance.by_the_stern else "head"
                state.failure, state.lost = f"the ship sinks by the {end}.", True
                return
            self._slope = sweeps[-1].slopes[0]
        starboard, port = sweeps[0], sweeps[-1]
        gain = starboard.gz[1] - starboard.gz[0] + port.gz[1] - port.gz[0]
        gm = gain / (2 * math.radians(starboard.heels[1]))
        km = gm + totals.vcg + totals.surface / totals.displacement
        state.floating = Floating(subdivision.ship, self.case, totals, [starboard, port], km)

    def _balance(self, state: Flooded, terms: "list[Term]", side: int) -> FloodedTrim:
        ship, totals, subdivision = self.ship, state.totals, self.case.subdivision
        share = totals.displacement / ship.loading.displacement
        balance = FloodedTrim(
            state.body.sides[side],
            terms,
            lambda node: ship.liquids(side, node),
            1 / share,
            ship.subdivision.ship.lpp / 2,
        )
        weight = share * _WEIGHT
        x, z = weight * (totals.lcg - subdivision.ship.lpp / 2), weight * totals.vcg
        y = weight * (-totals.tcg if side else totals.tcg)
        sines, cosines = subdivision.across
        fluid_z = z + weight * totals.fsm / totals.displacement
        balance.fixed = -round(y) * cosines - round(fluid_z) * sines - round(x) * subdivision.along_all
        balance.tilting = [(-y, subdivision.along[0]), (z, subdivision.along[1])]
        return balance

    @property
    def states(self) -> "list[Flooded]":
        return self.finals + self.stages

    @property
    def final(self) -> Flooded:
        """At the worse permeability."""
        return min(self.finals, key=lambda state: rank(state.margins))

    @property
    def outcome(self) -> str:
        """One of "floats", "sinks", "capsizes" and "unknown", at whichever stage it comes."""
        for state in self.states:
            if state.lost:
                return "capsizes" if state.floating else "sinks"
        return "unknown" if any(state.failure for state in self.states) else "floats"

    @property
    def margins(self) -> "list[Margin]":
        return worst_of_each([margin for state in self.states for margin in state.margins])
