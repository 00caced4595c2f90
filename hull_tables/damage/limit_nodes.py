"""One case's limiting KG at each node of the limit table, found by the core."""

from copy import copy
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from hull_tables.arrays import Floats
from onboard.condition import SEA_WATER
from onboard.damage.balance import IntactShip, Totals
from onboard.damage.criteria import Limits
from onboard.damage.flooding import STAGES, Flooded, Flooding
from onboard.damage.subdivision import DamageCase, subdivision_of
from onboard.damage.survey import common_rise
from onboard.floating.hull import Sweep
from onboard.floating.stability import Floating
from onboard.ship import Ship
from onboard.space import Space

_STABLE = Limits("", gm=0.0, openings=None)
_LOOSE_WATER = 0.1  # of a hold
_WITHIN = 1e-3  # of the breadth
_SAME_TRIM = 0.03  # of the breadth: a smaller rise of G changes the trim too little to matter


@dataclass(frozen=True)
class LimitAxes:
    """Of the ship once the holed tanks have run out. `trims` are slopes, and `offsets` are TCGs from `tcb`.

    The LCG from midships is `lcb` less `bml` times the trim. Before the damage G may be `tcg` to either
    side, or as far as a heeling `moment` of volume, in m4, takes it when the ship is light and stiff.
    """

    volumes: Floats
    offsets: Floats
    trims: Floats
    lcb: Floats
    bml: Floats
    tcb: Floats
    tcg: float
    moment: float

    def greatest_moment(self, mass: float) -> float:
        """In t·m, for the intact ship of this mass."""
        return max(self.tcg * mass, self.moment * SEA_WATER)


def heaviest(space: Space) -> float:
    """The most liquid, in tonnes, that the table allows for in a space that is holed."""
    if not space.is_tank:
        return round(_LOOSE_WATER * space.capacity * SEA_WATER, 6)
    return round(1.02 * space.capacity * max(space.density or 0.0, SEA_WATER), 6)


def _without_dry_heel(stages: tuple[Limits, Limits]) -> tuple[Limits, Limits]:
    """Without the further heel that a dry deck allows: a limit that jumps cannot be interpolated."""
    final, on_the_way = map(copy, stages)
    final.dry_heel = on_the_way.dry_heel = None
    return final, on_the_way


def _with_upright(states: list[Flooded]) -> list[Flooded]:
    """A list or a loll can carry a wall-sided ship to where its curve is steeper, so that it passes with G
    higher or further out but fails upright. The table asks each state to pass upright too, with a positive GM.
    """
    found = list(states)
    for state in states:
        old, cosines = state.floating, state.case.subdivision.cosines
        if old and abs(old.sweeps[0].gz[0]) > 1e-4:
            levers = [
                [gz - it.gz[0] * cos for gz, cos in zip(it.gz, cosines, strict=False)] for it in old.sweeps
            ]
            sweeps = [
                Sweep(it.heels, gz, it.levels, it.slopes) for it, gz in zip(old.sweeps, levers, strict=True)
            ]
            found.append(state.floated(Floating(old.ship, old.hull, old.loading, sweeps, old.km)))
    return found


def _rise(flooding: Flooding, bounds: tuple[float, float], contents: list[list[list[float]]]) -> float | None:
    """For the stages from each of some `contents`, the emptiest first."""
    mass, breadth = flooding.remaining.displacement, flooding.case.subdivision.ship.breadth
    base = last = 0.0
    for _ in range(3):
        finals = flooding.flood(base, stages=False).finals
        step, _ = common_rise(
            _with_upright(finals), mass, (bounds[0] - base, bounds[1] - base), _WITHIN * breadth
        )
        if step is None:
            return None
        base, last = base + step, step
        if abs(step) < _SAME_TRIM * breadth:
            break
    final = finals[0].raised(last)
    stages = flooding.intermediate_stages(final, contents[0], STAGES)
    for held in contents[1:]:
        # The further the flooding has gone, the less it matters what the tanks held.
        much = sum(it[0] for it in held) > 0.1 * mass
        stages += flooding.intermediate_stages(final, held, STAGES[: 1 + much])
    step, _ = common_rise(_with_upright(stages), mass, (bounds[0] - base, 0.0), _WITHIN * breadth)
    return None if step is None else base + step


class _Holed:
    """The tanks that a case opens, and what they may have held."""

    def __init__(self, ship: Ship, case: DamageCase) -> None:
        tcb = ship.hull.hydrostatics(0.7 * ship.summer_draft).tcb
        self._places = len(case.compartments)
        self._tanks = [(ship.spaces[k], drains) for k, drains in case.holed.items() if ship.spaces[k].is_tank]
        self.masses = np.array(
            [heaviest(it) * sum(share for _, share in drains) for it, drains in self._tanks]
        )
        self.moments = self.masses * [it.contents(it.capacity).tcg - tcb for it, _ in self._tanks]
        self._sides = np.sign(np.round(self.moments / np.maximum(self.masses, 1e-9) / (0.02 * ship.breadth)))

    def reaches(self, moment: float, band: float) -> bool:
        """Whether some filling brings the heeling moment within ± `band`."""
        return bool(
            moment + self.moments.clip(max=0).sum() <= band and moment + self.moments.clip(0).sum() >= -band
        )

    def extremes(self, moment: float, band: float, room: float) -> list[list[list[float]]]:
        """Each side's tanks as empty and as full as they can have been, with the moment within ± `band`."""
        found = set()
        for levels in product((0.0, 1.0), repeat=3):
            fills = np.array(levels)[self._sides.astype(int) + 1]
            for _ in range(2):  # first take from the heavy side, then add to the light
                excess = moment + fills @ self.moments
                heavy = np.sign(excess) * self._sides > 0
                spare = (
                    fills * heavy
                    if (fills * heavy).any()
                    else (fills - 1) * (np.sign(excess) * self._sides < 0)
                )
                if abs(excess) > band and spare.any():
                    fills = fills - spare * min((abs(excess) - band) / abs(spare @ self.moments), 1.0)
            fills *= min(max(room, 0.0) / max(fills @ self.masses, 1e-9), 1.0)
            found.add(tuple((np.round(fills * 10) / 10).tolist()))
        return [self._contents(fills) for fills in sorted(found)]

    def _contents(self, fills: tuple[float, ...]) -> list[list[float]]:
        contents = [[0.0, 0.0] for _ in range(self._places)]
        for fill, (tank, drains) in zip(fills, self._tanks, strict=True):
            for place, share in drains:
                contents[place][0] += fill * share * heaviest(tank)
                contents[place][1] += fill * share * tank.capacity
        return contents


def run_out_moments(ship: Ship, case: DamageCase) -> float:
    """The greatest heeling moment, in t·m, that the holed tanks' liquid can leave behind."""
    moments = _Holed(ship, case).moments
    return float(max(moments.clip(0).sum(), -moments.clip(max=0).sum()))


def fill_limits(ship: Ship, index: int, axes: LimitAxes, known: Floats, symmetric: bool) -> Floats:
    """Over (volumes, offsets, trims). `known` is nan where a limit is wanted, and -inf says that none passes."""
    subdivision = subdivision_of(ship)
    case, limits = subdivision.cases[index], known.copy()
    holed, sets = _Holed(ship, case), [*map(_without_dry_heel, subdivision.criteria), (_STABLE, _STABLE)]
    centre = len(axes.offsets) // 2
    order = [*range(centre, len(axes.offsets)), *range(centre - 1, -1, -1)]
    for i, volume in enumerate(axes.volumes.tolist()):
        mass, km = volume * SEA_WATER, ship.hull.displacing(volume).kmt
        for j in order:
            if symmetric and j < centre:
                limits[i, j] = limits[i, -1 - j]
                continue
            inner = float(axes.offsets[j - np.sign(j - centre)])
            if (
                not holed.reaches(mass * inner, 0.999 * axes.greatest_moment(mass + holed.masses.sum()))
                and j != centre
            ):
                limits[i, j] = np.where(np.isnan(limits[i, j]), -np.inf, limits[i, j])
            offset = float(axes.offsets[j])
            room = float(axes.volumes[-1] - volume) * SEA_WATER
            contents = holed.extremes(
                mass * offset, axes.greatest_moment(mass + min(holed.masses.sum(), room)), room
            )
            for k, trim in enumerate(axes.trims.tolist()):
                if np.isnan(limits[i, j, k]):
                    guess = _guess(limits, (i, j, k), j - int(np.sign(j - centre)), 0.7 * km)
                    lcg = ship.lpp / 2 + float(axes.lcb[i] - trim * axes.bml[i])
                    loading = Totals(mass, (lcg, offset + float(axes.tcb[i]), guess), SEA_WATER)
                    flooding = Flooding(IntactShip(subdivision, loading, trim), case, sets)
                    rise = _rise(flooding, (-0.5 * ship.depth - guess, 1.2 * km - guess), contents)
                    limits[i, j, k] = -np.inf if rise is None else guess + rise
    return limits


def _guess(limits: Floats, node: tuple[int, int, int], inner: int, otherwise: float) -> float:
    """From the neighbours that are known: three corners of a square give the fourth."""
    i, j, k = node
    steps = [it for it in ((0, 0, -min(k, 1)), (-min(i, 1), 0, 0), (0, inner - j, 0)) if any(it)]
    guesses = [
        limits[tuple(np.add(node, a))]
        + (limits[tuple(np.add(node, b))] - limits[tuple(np.sum([node, a, b], axis=0))])
        for a, b in combinations(steps, 2)
        if np.isfinite(limits[tuple(np.sum([node, a, b], axis=0))])
    ]
    guesses += [limits[tuple(np.add(node, it))] for it in steps]
    return next((float(it) for it in guesses if np.isfinite(it)), otherwise)
