"""Seeded ballast questions for the coaster, and a search that shares nothing with the solver but the core."""

import itertools
import random
from typing import NamedTuple

from scipy.optimize import least_squares

from draftmark.planning.target import Target
from onboard import Condition, assess
from onboard.floating.loading import float_ship


class Case(NamedTuple):
    """`witness`, if there is one, is a condition that reaches the target within every limit."""

    condition: Condition
    target: Target
    witness: Condition | None


def ballast_names(ship):
    return [space.name for space in ship.spaces if space.kind == "ballast"]


def with_fills(condition, fills):
    filled = condition.copy()
    for name, fill in fills.items():
        filled.fill(name, fill=float(fill))
    return filled


def _fills(ship, chance):
    return {name: chance.choice([0, 0, 0, 100, 100, chance.randint(3, 97)]) for name in ballast_names(ship)}


def _level_fills(ship, chance):
    """Each pair of tanks nearly alike, so that she does not list far."""
    fills = _fills(ship, chance)
    return fills | {
        name: fills[name[:-1] + "P"] for name in fills if name.endswith(" S") and "DB 1" not in name
    }


def _cargo(ship, chance):
    """A loading that grows worse with a share from 0 to 1: deeper, higher, or more bent."""
    stores = {name: chance.randint(10, 95) for name in ("Fuel P", "Fresh water")}
    stores["Fuel S"] = min(stores["Fuel P"] + chance.randint(0, 10), 100)
    kind, forward = chance.choice(["deep", "high", "high", "bent"]), chance.uniform(0.5, 0.68)
    density, below, x = chance.choice([0.6, 1.1, 2.2]), chance.uniform(60, 260), chance.uniform(34, 42)

    def loaded(share):
        condition = with_fills(Condition(ship), stores)
        holds = {"deep": 150 + 550 * share, "high": below, "bent": 0}[kind]
        condition.add("Hold 1", mass=round(holds * forward, 1), density=density)
        condition.add("Hold 2", mass=round(holds * (1 - forward), 1), density=density)
        if kind == "high":
            condition.add(
                "Deck cargo",
                mass=140,
                lcg=x,
                aft=x - 10,
                fore=x + 10,
                vcg=round(7.5 + 9 * share, 2),
                windage=30,
            )
        elif kind == "bent":
            condition.add("Aft", mass=round(20 + 130 * share, 1), lcg=8, aft=2, fore=14, vcg=3)
            condition.add("Forward", mass=round(120 + 200 * share, 1), lcg=48, aft=44, fore=52, vcg=2)
        return condition

    return loaded


def planted(ship, seed):
    """The target is how she floats with some other ballast, with which she only just meets her limits."""
    chance = random.Random(seed)
    while True:
        loaded, fills = _cargo(ship, chance), _level_fills(ship, chance)
        good, bad = chance.choice([0.0, 0.3]), 1.0
        if assess(with_fills(loaded(good), fills)).status == "pass":
            break
    for _ in range(7):
        middle = (good + bad) / 2
        good, bad = (
            (middle, bad) if assess(with_fills(loaded(middle), fills)).status == "pass" else (good, middle)
        )
    witness = with_fills(loaded(good), fills)
    result = assess(witness)
    target = Target(trim=round(result.trim, 3), heel=round(result.heel, 2))
    return Case(with_fills(loaded(good), _fills(ship, chance)), target, witness)


def blind(ship, seed):
    """A target chosen without regard to the ship, which may well have no solution."""
    chance = random.Random(-1 - seed)
    condition = with_fills(_cargo(ship, chance)(chance.uniform(0, 0.9)), _level_fills(ship, chance))
    trim = (assess(condition).trim or 0.0) + chance.uniform(-0.9, 0.7)
    return Case(condition, Target(trim=round(trim, 2), heel=chance.choice([0.0, 0.0, 0.0, 0.5, -1.0])), None)


def seeded(ship, seed):
    return (blind if seed % 2 else planted)(ship, seed)


def solves(condition, target):
    result = assess(condition)
    return (
        result.status == "pass"
        and abs(result.trim - target.trim) <= 0.01
        and abs(result.heel - target.heel) <= 0.1
    )


def solutions(condition, target, names, levels):
    """With each two of the tanks fitted to the target, and the others at each of the levels."""
    for pair in itertools.combinations(names, 2):
        others = [name for name in names if name not in pair]
        for fixed in itertools.product(levels, repeat=len(others)):
            base = with_fills(condition, dict(zip(others, fixed, strict=True)))

            def errors(fills, base=base, pair=pair):
                floating = float_ship(with_fills(base, dict(zip(pair, fills, strict=True))))
                water = floating.waterline or floating.upright
                trim = water.draft_at(0) - water.draft_at(base.ship.lpp)
                return [(trim - target.trim) / 0.01, floating.sides[0].gz.at(target.heel) / 0.001]

            fit = least_squares(errors, [50, 50], bounds=(0, 100), diff_step=0.01, xtol=1e-3, max_nfev=8)
            found = with_fills(base, dict(zip(pair, fit.x.round(2), strict=True)))
            if max(abs(fit.fun)) < 4 and solves(found, target):
                yield found


def water_moved(before, after):
    masses = [{it.name: it.mass for it in condition.aboard()} for condition in (before, after)]
    return sum(abs(masses[1].get(name, 0) - masses[0].get(name, 0)) for name in ballast_names(before.ship))


def slack_tanks(condition):
    return sum(0 < it.fill < 98 for it in condition.aboard() if it.space and it.space.kind == "ballast")
