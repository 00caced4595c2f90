"""The states that a ship meets in service. The tables reach further, but are refined for these."""

from dataclasses import dataclass

import numpy as np

from hull_tables.arrays import Floats, single

_FRINGE = 0.2  # how much an error counts where the ship is overloaded or trimmed far beyond its limits


@dataclass(frozen=True)
class Service:
    lpp: float
    breadth: float
    depth: float
    light_volume: float  # in sea water
    light_lcg: float
    summer_volume: float
    deck: Floats  # points of the deck edge

    @property
    def millimetre(self) -> float:
        """The unit of the tolerances, in metres. It shrinks for a boat."""
        return 0.001 * min(1.0, self.breadth / 4)

    @property
    def heavy_trim(self) -> float:
        """The slope at which the trim equals the depth, or for a short and deep hull, a quarter of the length."""
        return min(self.depth / self.lpp, 0.25)

    def slopes(self, first: float, growth: float) -> Floats:
        """An axis that opens out from even keel to beyond the trim at which the ship plunges at 90° of heel."""
        steepest = min(1.6 * max(self.breadth, 1.5 * self.depth) / self.lpp, 1.5)
        scale = min(self.heavy_trim, steepest / 2.4)
        steps = first * scale * growth ** np.arange(40)
        slopes = np.cumsum(steps)
        return both_ways(np.append(slopes[slopes + steps / 2 < steepest], steepest))

    def volumes(self, whole: float) -> Floats:
        """From half the lightship to the hull almost under water, closer at light drafts."""
        least = min(self.light_volume / 2, self.summer_volume / 3)
        volumes = [least]
        while volumes[-1] < 0.9 * whole:
            in_service = volumes[-1] < 1.3 * max(self.summer_volume, self.light_volume)
            step = min(0.18 * volumes[-1], whole * (0.035 if in_service else 0.07))
            if in_service and volumes[-1] > 0.75 * self.light_volume:
                step = min(step, max((self.summer_volume - self.light_volume) / 8, 0.04 * volumes[-1]))
            volumes.append(volumes[-1] + step)
        return single([*volumes[:-1], 0.93 * whole, 0.965 * whole, 0.99 * whole])

    def weight(self, volumes: Floats, slopes: Floats, levels: Floats, lcg: Floats) -> Floats:
        """How much accuracy matters, from 0 to 1, in each upright state of (volumes, slopes).

        `levels` are drafts at midships and `lcg` is where G must be. A state counts if the deck is dry and
        some stowage of the deadweight between the perpendiculars leads to it.
        """
        volume, slope = volumes[:, None], slopes[None, :]
        cargo_share = np.maximum(1 - self.light_volume / volume, 0)
        centre = self.light_lcg + cargo_share * (self.lpp / 2 - self.light_lcg)
        off_centre = np.abs(lcg - centre) / self.lpp - 0.015
        lowest = (self.deck[:, 2] + slope[..., None] * (self.deck[:, 0] - self.lpp / 2)).min(axis=-1)
        possible = (off_centre < cargo_share / 2) & (lowest > levels) & (volume > 0.85 * self.light_volume)
        usual = (
            (off_centre < cargo_share / 3)
            & (lowest - levels > 0.06 * self.depth)
            & (np.abs(slope) < 0.6 * self.heavy_trim)
            & (volume < 1.2 * max(self.summer_volume, self.light_volume))
        )
        return np.where(possible, np.where(usual, 1.0, _FRINGE), 0.0)


def lever_tolerance(heels: Floats, kn: Floats | float, millimetre: float) -> Floats:
    """2 mm, but less near upright, where a small error in GZ is a large one in the angle of list."""
    near_upright = np.maximum(0.4 * millimetre, np.maximum(0.002 * np.abs(kn), 0.15 * millimetre * heels))
    tolerance: Floats = np.minimum(2 * millimetre, near_upright)
    return tolerance


def draft_tolerance(heels: Floats, millimetre: float) -> Floats:
    """2.5 mm at the heels of an equilibrium; beyond them the level serves only for the immersion angles."""
    return millimetre * np.interp(heels, [15, 35], [2.5, 30])


def both_ways(positive: Floats) -> Floats:
    """An axis through 0, the same to either side."""
    return single(np.concatenate([-positive[::-1], [0.0], positive]))
