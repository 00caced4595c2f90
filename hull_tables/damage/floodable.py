"""Floodable length: at each place, the longest compartment whose flooding leaves the margin line dry.

Each waterline that touches the margin line displaces more than the ship weighs. A compartment sinks the ship to it
if it holds just that excess, with its centre where the excess has its own.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from hull_tables.arrays import Floats
from onboard.damage.subdivision import MARGIN_LINE
from onboard.errors import InputError
from onboard.floating.hull import Waterline
from onboard.ship import Ship

_STRIPS, _TRIMS = 400, 241


@dataclass(frozen=True)
class Floodable:
    """`to_end` says that the compartment reaches an end of the ship before the margin line goes under."""

    x: float
    length: float
    to_end: bool


class _Sections:
    """The Bonjean curves, faired along the ship."""

    def __init__(self, ship: Ship) -> None:
        if not ship.tables.has("pc/bonjean"):
            raise InputError(
                "floodable length needs the hull's sections. Build the ship from a [hull], not from a booklet.",
                ship.tables.path,
            )
        grid = ship.tables.grid("pc/bonjean")
        self._drafts = np.array(grid.axes[0])
        areas = np.array(grid.rows(0, len(self._drafts))).reshape(len(self._drafts), -1)
        self.edges = np.linspace(0, ship.lpp, _STRIPS + 1)
        self._middles = (self.edges[1:] + self.edges[:-1]) / 2
        self._areas = PchipInterpolator(np.linspace(0, ship.lpp, areas.shape[1]), areas.T)(self._middles)

    def from_aft(self, waterline: Waterline) -> tuple[Floats, Floats]:
        """The volume under a waterline up to each edge, and its moment about the aft perpendicular."""
        drafts = waterline.level - waterline.slope * self._middles
        k = np.clip(self._drafts.searchsorted(drafts) - 1, 0, len(self._drafts) - 2)
        share = ((drafts - self._drafts[k]) / np.diff(self._drafts)[k]).clip(0)
        low, high = (self._areas[np.arange(_STRIPS), k + step] for step in (0, 1))
        volumes = (low + share * (high - low)) * self.edges[1]
        return np.append(0, volumes.cumsum()), np.append(0, (volumes * self._middles).cumsum())


def margin_line(ship: Ship) -> Floats:
    """Points of x and z: the margin line under the bulkhead deck, where it can be the first to go under."""
    deck = (ship.section("pc/damage") or {}).get("deck") or ship.deck_edge[0] + ship.deck_edge[1]
    points: Floats = np.array(deck)[:, [0, 2]] - [0, MARGIN_LINE]
    return points


def floodable_lengths(ship: Ship, intact: Waterline, permeability: float, places: Floats) -> list[Floodable]:
    """For compartments that span the breadth and are centred at `places`. `intact` is the upright waterline."""
    sections, margin = _Sections(ship), margin_line(ship)
    volume, moment = (it[-1] for it in sections.from_aft(intact))
    longest = 2 * np.minimum(places, ship.lpp - places)
    slopes = 2.5 * ship.depth / ship.lpp * np.linspace(-1, 1, _TRIMS)
    levels = (margin[:, 1] + slopes[:, None] * margin[:, 0]).min(axis=1)
    if (margin[:, 1] + intact.slope * margin[:, 0]).min() <= intact.level:
        return [Floodable(x, 0.0, False) for x in places.tolist()]

    # Over (slopes, places): the length that holds the excess, and the moment that is then left over.
    lengths, trimming = np.full((2, _TRIMS, len(places)), np.nan)
    reach = np.linspace(0, 1, 101)[:, None] * longest / 2
    for k, (level, slope) in enumerate(zip(levels.tolist(), slopes.tolist(), strict=True)):
        volumes, moments = sections.from_aft(Waterline(level, slope))
        held, turning = (
            permeability
            * (np.interp(places + reach, sections.edges, it) - np.interp(places - reach, sections.edges, it))
            for it in (volumes, moments)
        )
        excess = volumes[-1] - volume
        for j in np.flatnonzero((excess > 0) & (held[-1] >= excess)):
            lengths[k, j] = 2 * np.interp(excess, held[:, j], reach[:, j])
            trimming[k, j] = moments[-1] - moment - np.interp(excess, held[:, j], turning[:, j])

    return [
        _balanced(x, float(longest[place]), lengths[:, place], trimming[:, place])
        for place, x in enumerate(places.tolist())
    ]


def _balanced(x: float, longest: float, lengths: Floats, trimming: Floats) -> Floodable:
    """The shortest length at which no trimming moment is left."""
    before, after = trimming[:-1], trimming[1:]
    k = np.flatnonzero((before * after <= 0) & (before != after))
    if not len(k):
        return Floodable(x, longest, True)
    share = before[k] / (before[k] - after[k])
    return Floodable(x, float((lengths[k] + share * (lengths[k + 1] - lengths[k])).min()), False)
