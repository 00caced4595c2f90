"""Sums and differences of weights, for the papers, the surveys and the screens."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from onboard.condition import Condition
from onboard.weight import Weight
from onboard.wording import name_key


def summed(name: str, weights: Sequence[Weight], no_centre: float = math.nan) -> Weight:
    """Weights that cancel have no centre, and get `no_centre` for each of its coordinates."""
    mass = x = y = z = 0.0
    for it in weights:
        mass, x, y, z = mass + it.mass, x + it.mass * it.lcg, y + it.mass * it.tcg, z + it.mass * it.vcg
    return Weight(name, mass, (x / mass, y / mass, z / mass) if abs(mass) > 1e-9 else (no_centre,) * 3)


class Difference(NamedTuple):
    """What is aboard under one name in each condition, with every step done."""

    name: str
    first: Weight
    second: Weight


def differences(first: Condition, second: Condition) -> list[Difference]:
    """The weights that differ in amount or in place, the greatest change first."""
    named: dict[str, tuple[list[Weight], list[Weight]]] = {}
    for side, condition in enumerate((first, second)):
        for weight in condition.aboard():
            named.setdefault(name_key(weight.name), ([], []))[side].append(weight)
    found = []
    for ones, others in named.values():
        name = (ones or others)[0].name
        one, other = summed(name, ones, no_centre=0.0), summed(name, others, no_centre=0.0)
        if any(abs(getattr(one, key) - getattr(other, key)) > 5e-4 for key in ("mass", "lcg", "tcg", "vcg")):
            found.append(Difference(name, one, other))
    return sorted(found, key=lambda it: -abs(it.first.mass - it.second.mass))
