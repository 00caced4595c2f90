"""The tables' error: what the core answers for random conditions, less what direct integration gives.

The core's answer is the starting point. The true balance is one Newton step away, with the derivatives
taken from neighbouring attitudes, which leaves an error of the second order.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, ClassVar

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.context import Geometry, SpaceShape
from hull_tables.geometry.immersion import LEVEL, X, across, along
from hull_tables.geometry.solid import Solid, normals
from hull_tables.workers import Immersion, Workers
from onboard.condition import SEA_WATER, Condition
from onboard.errors import OutsideTables
from onboard.floating.hull import Waterline, deck_freeboard
from onboard.floating.loading import Loading, float_ship
from onboard.floating.stability import Floating
from onboard.ship import Ship
from onboard.weight import Weight

_CONDITIONS = 60
SAFE_SHARE = 0.8  # of a target: the trial conditions are only a sample, so they must do a little better
_CURVE_POINTS = 4
_NUDGE_SLOPE, _NUDGE_HEEL = 2e-4, 0.02
# A tenth of the class tolerance: this much, or this share of the value, whichever is greater.
_TARGETS = {"draft": (0.005, 0.0), "gm": (0.005, 0.0025), "gz": (0.005, 0.0025), "heel": (0.1, 0.03)}


@dataclass(frozen=True)
class Levers:
    """At each attitude: the lever that rights a heel to starboard, the one that lifts the bow, and the level."""

    righting: Floats
    lifting: Floats
    level: Floats


@dataclass
class Accuracy:
    """For each quantity, the error that came closest to its target or went furthest over, and that target."""

    targets: ClassVar[dict[str, tuple[float, float]]] = _TARGETS
    subject: ClassVar[str] = "tables"
    conditions: int = 0
    worst: dict[str, tuple[float, float]] = field(default_factory=dict)

    def record(self, quantity: str, found: float, true: float) -> None:
        least, share = self.targets[quantity]
        error, target = abs(found - true), max(least, share * abs(true))
        known_error, known_target = self.worst.get(quantity, (0.0, 1.0))
        if error / target >= known_error / known_target:
            self.worst[quantity] = float(error), float(target)

    @property
    def met(self) -> bool:
        return self.conditions > 0 and not self.over(1.0)

    def over(self, share: float) -> set[str]:
        """The quantities whose error is more than this share of the target."""
        return {name for name, (error, target) in self.worst.items() if error > share * target}

    def warning(self) -> str:
        if not self.conditions:
            return "The tables' error could not be measured: no trial condition floated with the deck dry."
        missed = [
            f"{name} {error:.2f}°" if name == "heel" else f"{name} {1000 * error:.0f} mm"
            for name, (error, target) in self.worst.items()
            if error > target
        ]
        return (
            f"The {self.subject} did not reach their accuracy target ({', '.join(missed)}). "
            "Allow for that in each margin."
        )

    def as_dict(self) -> dict[str, Any]:
        errors = {name: [round(error, 5), round(target, 5)] for name, (error, target) in self.worst.items()}
        return {"conditions": self.conditions, "met": self.met, "errors": errors}


def measure(
    ship: Ship, geometry: Geometry, workers: Workers, count: int = _CONDITIONS, seed: int = 1
) -> Accuracy:
    random = Random(seed)
    states = [floating for _, floating in random_conditions(ship, count, seed)]
    trials = [(floating.loading, *attitudes_to_try(floating, random)) for floating in states]
    accuracy = Accuracy(len(states))
    if states:
        found = direct_levers(geometry.solid, geometry.spaces, trials, workers)
        for floating, (_, slopes, heels), levers in zip(states, trials, found, strict=True):
            compare(floating, slopes, heels, levers, accuracy)
    return accuracy


def attitudes_to_try(floating: Floating, random: Random, furthest: float = 180.0) -> tuple[Floats, Floats]:
    """At rest, and nudged in trim and in heel; just either side of upright; then pairs along the curve."""
    rest, upright = floating.waterline, floating.upright
    assert rest
    attitudes = [
        (rest.slope, rest.heel),
        (rest.slope + _NUDGE_SLOPE, rest.heel),
        (rest.slope, rest.heel + _NUDGE_HEEL),
        (upright.slope, -_NUDGE_HEEL),
        (upright.slope, _NUDGE_HEEL),
    ]
    for part in range(_CURVE_POINTS):
        side = random.choice(floating.sides)
        heeled = side.waterline(min(side.gz.reach, furthest) * (part + random.random()) / _CURVE_POINTS)
        attitudes += [(heeled.slope, heeled.heel), (heeled.slope + _NUDGE_SLOPE, heeled.heel)]
    slopes, heels = np.array(attitudes).T
    return slopes, heels


def compare(floating: Floating, slopes: Floats, heels: Floats, levers: Levers, accuracy: Accuracy) -> None:
    rest = floating.waterline
    assert rest
    balance = np.array([levers.righting, levers.lifting])
    steps = np.linalg.solve(balance[:, 1:3] - balance[:, :1], -balance[:, 0])
    true = Waterline(*(it[0] + (it[1:3] - it[0]) @ steps for it in (levers.level, slopes, heels)))
    accuracy.record("heel", rest.heel, true.heel)
    for x in (0.0, floating.ship.lpp):
        accuracy.record("draft", rest.draft_at(x), true.draft_at(x))
    accuracy.record(
        "gm", floating.gm, (levers.righting[4] - levers.righting[3]) / np.radians(2 * _NUDGE_HEEL)
    )
    for k in range(5, len(heels), 2):
        step = levers.lifting[k] / (levers.lifting[k] - levers.lifting[k + 1])
        righting = levers.righting[k] + step * (levers.righting[k + 1] - levers.righting[k])
        side = floating.sides[int(heels[k] < 0)]
        accuracy.record("gz", side.gz.at(abs(heels[k])), side.sign * righting)


# Random conditions, from lightship to beyond the load line.

_MOST_SLACK = 8


def random_conditions(ship: Ship, count: int, seed: int = 1) -> Iterator[tuple[Condition, Floating]]:
    """Only ones in which the ship floats with the deck dry, so there may be fewer than `count`."""
    random = Random(seed)
    for _ in range(5 * count):
        try:
            condition = _condition(ship, random)
            floating = float_ship(condition)
        except OutsideTables:
            continue
        if floating.waterline and deck_freeboard(ship, floating.waterline).height > 0:
            yield condition, floating
            count -= 1
            if not count:
                return


def _condition(ship: Ship, random: Random) -> Condition:
    light = ship.lightship.mass
    deadweight = random.uniform(0.02, 1.05) * max((ship.summer_displacement or 0.0) - light, 0.05 * light)
    condition = Condition(ship, random.choice([1.0, SEA_WATER, SEA_WATER]))
    left = deadweight
    tanks = [space for space in ship.spaces if space.is_tank]
    for tank in random.sample(tanks, random.randint(0, min(len(tanks), _MOST_SLACK))):
        weight = condition.add(tank.name, fill=random.uniform(3, 97))
        if weight.mass < 0.9 * left:
            left -= weight.mass
        else:
            condition.remove(weight)

    # One solid weight then brings G to the trim, GM and list that are wanted.
    displacement = light + deadweight
    trim = random.triangular(-0.3, 0.45, 0.05) * min(ship.depth, ship.lpp / 4)
    upright = ship.hull.displacing(displacement / condition.density, trim)
    others = [ship.lightship, *condition.weights]
    free_surface = sum(it.density * it.space.greatest_inertia() for it in others if it.space and it.density)
    gm = random.uniform(0.02, 0.12) * ship.breadth
    vcg = min(
        min(upright.kmt, upright.kml) - free_surface / displacement - gm,
        random.uniform(0.6, 1.4) * ship.depth,
    )
    gm = upright.kmt - free_surface / displacement - vcg
    tcg = upright.tcb + gm * math.tan(math.radians(random.uniform(-1, 1) * random.choice([2, 6, 12])))
    wanted = {"lcg": upright.lcb + (vcg - upright.kb) * trim / ship.lpp, "tcg": tcg, "vcg": vcg}
    centre = {
        key: (displacement * value - sum(it.mass * getattr(it, key) for it in others)) / left
        for key, value in wanted.items()
    }
    centre["lcg"] = min(max(centre["lcg"], 0.05 * ship.lpp), 0.95 * ship.lpp)
    condition.add("\N{BULLET} cargo", mass=left, **centre)
    return condition


# Levers by direct integration, with no table in between.


def direct_levers(
    hull: Solid,
    spaces: Sequence[SpaceShape],
    trials: Sequence[tuple[Loading, Floats, Floats]],
    workers: Workers,
) -> list[Levers]:
    """For each (loading, slopes, heels). Every slack tank's liquid finds its own level."""
    ups = [normals(slopes, heels) for _, slopes, heels in trials]
    slack: dict[int, list[tuple[int, Weight]]] = {}
    for k, (loading, _, _) in enumerate(trials):
        for weight in loading.weights:
            if weight.space and weight.liquid and weight.fsm is None and 0 < (weight.fill or 0) < 100:
                slack.setdefault(weight.space.index, []).append((k, weight))
    groups = [(hull, [(k, trial[0].volume) for k, trial in enumerate(trials)])]
    groups += [
        (spaces[index].solid, [(k, it.volume or 0.0) for k, it in uses]) for index, uses in slack.items()
    ]
    requests = [
        Immersion(
            solid,
            np.concatenate([ups[k] for k, _ in uses]),
            np.concatenate([np.full((len(ups[k]), 1), volume) for k, volume in uses]),
        )
        for solid, uses in groups
    ]
    floated = [
        np.split(found[:, 0], np.cumsum([len(ups[k]) for k, _ in uses])[:-1])
        for found, (_, uses) in zip(workers.immerse(requests, 2e-4), groups, strict=True)
    ]

    gravity = [np.tile([it.lcg, it.tcg, it.vcg], (len(heels), 1)) for it, _, heels in trials]
    for uses, parts in zip(slack.values(), floated[1:], strict=True):
        for (k, weight), found in zip(uses, parts, strict=True):
            moved = found[:, X:] - [weight.lcg, weight.tcg, weight.vcg]
            gravity[k] += moved * weight.mass / trials[k][0].displacement
    return [
        Levers(across(found[:, X:] - g, heels), along(found[:, X:] - g, slopes, heels), found[:, LEVEL])
        for (_, slopes, heels), found, g in zip(trials, floated[0], gravity, strict=True)
    ]
