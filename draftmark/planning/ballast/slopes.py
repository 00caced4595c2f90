"""How the margins, trim, heel, drafts and GM change with the tanks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from draftmark.planning.ballast.problem import (
    FREE_SURFACE,
    MASS,
    MOMENT_Y,
    MOMENT_Z,
    Array,
    Fills,
    Goal,
    Problem,
    Tank,
    are_twins,
    margins_by_key,
)
from draftmark.planning.target import figures_of
from draftmark.planning.trials import assessed, floated, steady_waterline
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.floating.hull import Waterline
from onboard.floating.stability import Floating
from onboard.weight import Weight

# How each margin changes with the tanks, measured on the core by small probes.
#
# No limit is known here by name, so a limit that the core gains is honoured without a change.

PROBE = 0.01  # of the displacement; large enough that a limit read to the millimetre shows its slope
FINE_PROBE = 0.001  # for limits that are the worst of many cases, where a large probe would change the case
PROBE_RISE = 0.02  # m of KG
PROBE_HEEL = math.radians(0.5)
SOFTEST = 0.1  # m: a smaller GM is taken as this wherever a lever is turned into a heel
_SPECK = 1e-7  # of the displacement: a mass that carries a moment and weighs nothing


@dataclass(frozen=True)
class Linear:
    """A figure that is `value` at the fills `at`, and changes by `slopes` with each part of each tank's load."""

    value: float
    at: Fills
    slopes: Array
    share: float = 1.0

    def change(self, index: int, tank: Tank, fill: float) -> float:
        new, old = (tank.load(tank.part_way(it, self.share)) for it in (fill, self.at[index]))
        return float(self.slopes[index] @ (new - old))

    def changes(self, tanks: Sequence[Tank], fills: Fills) -> list[float]:
        return [self.change(index, tank, fills[index]) for index, tank in enumerate(tanks)]

    def of(self, tanks: Sequence[Tank], fills: Fills) -> float:
        return self.value + sum(self.changes(tanks, fills))

    def raised(self, by: float) -> "Linear":
        return replace(self, value=self.value + by)


def alike(value: float, at: Fills, slopes: Sequence[float] | Array) -> Linear:
    """A figure that depends on the totals alone, whichever tank adds to them."""
    return Linear(value, at, np.tile(np.asarray(slopes, dtype=float), (len(at), 1)))


def moment_probe(floating: Floating, part: int, size: float) -> Weight:
    """A speck at the ship's centre of gravity but for one arm, which adds to one part of the load alone."""
    loading = floating.loading
    mass = _SPECK * loading.displacement
    centre = [loading.lcg, loading.tcg, loading.vcg]
    if part != FREE_SURFACE:
        centre[part - 1] += size / mass
    speck = Weight("Probe", mass, centre)
    speck.fsm = size if part == FREE_SURFACE else None
    return speck


def probed(condition: Condition, *probes: Weight) -> Condition:
    return condition.with_weights([*condition.weights, *probes])


def stiffness(floating: Floating) -> float:
    return floating.gm if floating.gm > SOFTEST else SOFTEST


class _Probing:
    """The margins' reserves about one checked state."""

    def __init__(self, result: Assessment, quick: bool) -> None:
        assert result.floating
        self.floating, self._quick = result.floating, quick
        self.condition = result.condition.with_weights(result.condition.aboard())
        found = margins_by_key([result])
        self.reserves = {key: it.reserve for key, it in found.items() if it.margin is not None}

    def _slopes(self, size: float, probes: Sequence[Weight]) -> Array:
        found = margins_by_key([assessed(probed(self.condition, *probes), self._quick)])
        after = [
            found[k].reserve if k in found and found[k].margin is not None else math.nan
            for k in self.reserves
        ]
        return np.array([(new - old) / size for new, old in zip(after, self.reserves.values(), strict=True)])

    def by_moment(self, part: int, size: float) -> Array:
        return self._slopes(size, [moment_probe(self.floating, part, size)])

    def by_tank(self, tank: Tank) -> Array:
        """For each tonne in the tank, with no free surface and with the list kept as it is.

        Most limits take the worse side, so a probe that listed the ship would read every tank as harmful.
        """
        loading, space = self.floating.loading, tank.space
        slopes = np.full(len(self.reserves), math.nan)
        size = (PROBE if self._quick else FINE_PROBE) * loading.displacement
        for mass in (size, -size):
            water = Weight.in_space(space, space.capacity, mass / space.capacity, True)
            water.step = next((it.step for it in self.condition.weights if it.space is space), None)
            righting = moment_probe(self.floating, MOMENT_Y, mass * (loading.tcg - water.tcg))
            slopes = np.where(np.isnan(slopes), self._slopes(mass, [water, righting]), slopes)
            if np.isnan(slopes).sum() <= len(slopes) // 2:
                break
        return slopes


def margin_slopes(
    problem: Problem, fills: Fills, result: Assessment, share: float, quick: bool
) -> dict[str, list[Linear]]:
    """For each margin's reserve: one plane, or one for each side where a list either way reduces it."""
    probing = _Probing(result, quick)
    loading = probing.floating.loading
    listing = loading.displacement * stiffness(probing.floating) * PROBE_HEEL
    sides = np.nan_to_num([probing.by_moment(MOMENT_Y, sign * listing) for sign in (1, -1)])
    lowering = -PROBE_RISE * loading.displacement
    height = np.nan_to_num(probing.by_moment(MOMENT_Z, lowering))
    surface = np.nan_to_num(probing.by_moment(FREE_SURFACE, lowering)) if quick else height
    by_tank = np.nan_to_num([probing.by_tank(tank) for tank in problem.tanks])
    heights = np.array([tank.space.contents(tank.space.capacity).vcg for tank in problem.tanks])
    # The moment that lists the ship, to starboard. Twice this gives the same list on the other side.
    listed = -loading.displacement * probing.floating.sides[0].upright_lever
    tanks = problem.tanks
    twins = [
        next((k for k, it in enumerate(tanks) if are_twins(tank, it)), n) for n, tank in enumerate(tanks)
    ]
    masses = np.array(
        [it.load(it.part_way(fill, share))[MASS] for it, fill in zip(tanks, fills, strict=True)]
    )
    planes: dict[str, list[Linear]] = {}
    for n, ((_, name), reserve) in enumerate(probing.reserves.items()):
        starboard, port = sides[:, n]
        lists = abs(listed) > listing / 2
        across = (starboard if listed > 0 else port) if lists else (starboard + port) / 2
        own = by_tank[:, n] - across * loading.tcg - height[n] * heights
        faces = [(reserve, across, own)]
        if lists and across * listed < 0:
            # The mirror image, in which each tank also does what its twin did.
            mirrored = reserve - 2 * across * listed + float(own[twins] @ (masses - masses[twins]))
            faces.append((max(mirrored, reserve), -across, own[twins]))
        elif not lists and port - starboard > 0.2 * (abs(port) + abs(starboard)):
            faces = [(reserve, starboard, own), (reserve, port, own)]
        for value, sideways, by_mass in faces:
            slopes = np.tile([0.0, 0.0, sideways, height[n], surface[n]], (len(fills), 1))
            slopes[:, MASS] = by_mass
            planes.setdefault(name, []).append(Linear(value, fills, slopes, share))
    return planes


# How trim, heel, drafts and GM change with the tanks. This needs no margin checked, so it is quick.


class Position:
    """Slopes measured about one floating state, which serve for those near it.

    The heel is read as the lever that is left at the wanted heel, over the stiffness. That stays nearly
    straight in the weights, even in a loll.
    """

    def __init__(self, condition: Condition, anchor: Floating, goals: Sequence[Goal]) -> None:
        curve, heel = anchor.sides[0].gz, anchor.heel
        band = next((goal for goal in goals if goal.name == "heel"), Goal.at("heel", 0.0))
        self._heel = min(max(heel or 0.0, band.low), band.high)
        self._lever = math.radians(stiffness(anchor))
        known = curve.heels[0] <= self._heel <= curve.reach
        if known and heel is not None and anchor.gm > SOFTEST and abs(self._heel - heel) > 0.01:
            self._lever = max(curve.at(self._heel) / (self._heel - heel), math.radians(SOFTEST))

        loading, lpp = anchor.loading, anchor.ship.lpp
        upright = self._read(anchor, anchor.upright)
        sizes = loading.displacement * np.array([PROBE / 5, 2e-4 * lpp, 0.002, PROBE_RISE, PROBE_RISE])
        slopes = np.zeros((len(upright), 5))
        for part, size in enumerate(sizes):
            for step in (float(size), -float(size)):
                centre = (loading.lcg, loading.tcg, loading.vcg)
                probe = Weight("Probe", step, centre) if part == MASS else moment_probe(anchor, part, step)
                if other := floated(probed(condition, probe)):
                    found = self._read(other, other.upright)
                    slopes[:, part] = [(found[name] - upright[name]) / step for name in upright]
                    break
        slopes = np.nan_to_num(slopes)
        slopes[:, MASS] -= slopes[:, 1:4] @ (loading.lcg - lpp / 2, loading.tcg, loading.vcg)
        self._slopes = dict(zip(upright, slopes, strict=True))

    def _read(self, floating: Floating, waterline: Waterline) -> dict[str, float]:
        loading, curve = floating.loading, floating.sides[0].gz
        heel = min(max(self._heel, curve.heels[0]), curve.reach)
        return figures_of(waterline, floating.ship) | {
            "heel": heel - curve.at(heel) / self._lever,
            "gm": floating.gm,
            "displacement": loading.displacement,
            "listing_moment": loading.displacement * loading.tcg,
        }

    def figures(self, floating: Floating, fills: Fills) -> dict[str, Linear]:
        """Exact at these fills, with which the ship floats so."""
        values = self._read(floating, steady_waterline(floating))
        return {
            name: alike(it, fills, self._slopes[name]) for name, it in values.items() if math.isfinite(it)
        }
