"""The states that a ship meets in service, and the axes of the tables that cover them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hull_tables.encoding import single
from hull_tables.geometry.solid import Floats
from onboard.tables.grid import cubic

# Where a cubic interpolation is in error, and where to add nodes.


def interval_errors(x: Floats, y: Floats, axis: int) -> Floats:
    """The error of the four-point cubic in the middle of each interval, from fourth divided differences.

    `x` is one row of nodes, or has the shape of `y`. The result has that shape, one shorter along `axis`.
    """
    y = np.moveaxis(y, axis, 0)
    x = x.reshape(-1, *[1] * (y.ndim - 1)) if x.ndim == 1 else np.moveaxis(x, axis, 0)
    count = len(y)
    with np.errstate(divide="ignore", invalid="ignore"):
        for order in range(1, 5):
            y = (y[1:] - y[:-1]) / (x[order:] - x[:-order])
        first = np.clip(np.arange(count - 1) - 1, 0, count - 4)
        middles = (x[1:] + x[:-1]) / 2
        spread = np.abs(np.prod([middles - x[first + k] for k in range(4)], axis=0))
        errors = spread * (np.abs(y[np.maximum(first - 1, 0)]) + np.abs(y[np.minimum(first, count - 5)])) / 2
    return np.asarray(np.moveaxis(np.nan_to_num(errors, posinf=0.0), 0, axis))


def cubic_weights(nodes: Floats, wanted: Floats) -> Floats:
    """The core's interpolation, as a matrix."""
    matrix, axis = np.zeros((len(wanted), len(nodes))), nodes.tolist()
    for row, x in zip(matrix, wanted.tolist(), strict=True):
        first, weights = cubic(axis, x)
        row[first : first + len(weights)] = weights
    return matrix


def resampled(values: Floats, old: Sequence[Floats], new: Sequence[Floats]) -> Floats:
    """A table's values, interpolated at the nodes of other axes."""
    for nodes, wanted in zip(old, new, strict=True):
        values = np.tensordot(values, cubic_weights(nodes, wanted), (0, 1))
    return values


def between(values: Floats, axis: int) -> Floats:
    """For each interval, the mean of the values at its ends."""
    values = np.moveaxis(values, axis, 0)
    return np.moveaxis((values[1:] + values[:-1]) / 2, 0, axis)


def worst_along(errors: Floats, axis: int) -> Floats:
    worst: Floats = np.moveaxis(errors, axis, 0).reshape(errors.shape[axis], -1).max(axis=1)
    return worst


def refined(nodes: Floats, errors: Floats, most: int) -> Floats:
    """Halve the intervals whose error, in tolerances, is over 1; the worst first, up to `most` nodes."""
    order = np.argsort(-errors.round(6), kind="stable")[: max(most - len(nodes), 0)]
    split = order[errors[order] > 1]
    return np.union1d(nodes, single((nodes[split] + nodes[split + 1]) / 2))


def both_ways(positive: Floats) -> Floats:
    """An axis through 0, the same to either side."""
    return single(np.concatenate([-positive[::-1], [0.0], positive]))


# The states that a ship meets in service. The tables reach further, but are refined for these.

_FRINGE = 0.2  # how much an error counts where she is overloaded or trimmed far beyond her limits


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
        """The slope at which the trim equals the depth, or for a short and deep hull, a quarter of her length."""
        return min(self.depth / self.lpp, 0.25)

    def slopes(self, first: float, growth: float) -> Floats:
        """An axis that opens out from even keel to beyond where she plunges when on her beam ends."""
        steepest = min(1.6 * max(self.breadth, 1.5 * self.depth) / self.lpp, 1.5)
        scale = min(self.heavy_trim, steepest / 2.4)
        steps = first * scale * growth ** np.arange(40)
        slopes = np.cumsum(steps)
        return both_ways(np.append(slopes[slopes + steps / 2 < steepest], steepest))

    def volumes(self, whole: float) -> Floats:
        """From half the lightship to the hull all but under, closer where she is light."""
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
    """2.5 mm at the heels where she may rest; beyond them the level serves only for the immersion angles."""
    return millimetre * np.interp(heels, [15, 35], [2.5, 30])
