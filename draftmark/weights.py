"""Sums of weights, for the papers, the surveys and the screens."""

import math
from collections.abc import Sequence

from onboard.weight import Weight


def summed(name: str, weights: Sequence[Weight], no_centre: float = math.nan) -> Weight:
    """Weights that cancel have no centre, and get `no_centre` for each of its coordinates."""
    mass = x = y = z = 0.0
    for it in weights:
        mass, x, y, z = mass + it.mass, x + it.mass * it.lcg, y + it.mass * it.tcg, z + it.mass * it.vcg
    return Weight(name, mass, (x / mass, y / mass, z / mass) if abs(mass) > 1e-9 else (no_centre,) * 3)
