"""The hull's cross tables and the liquids' shift tables, refined together on shared axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hull_tables.arrays import Floats, single
from hull_tables.encoding import packed_section, scaled_sections
from hull_tables.geometry.immersion import LEVEL, X, across, along
from hull_tables.geometry.solid import Solid, normals
from hull_tables.service import Service, draft_tolerance, lever_tolerance
from hull_tables.tabulate.nodes import interval_errors, interval_means, refined, resampled, worst_along
from hull_tables.workers import Immersion, Workers
from onboard.condition import SEA_WATER


class Axes(NamedTuple):
    volumes: Floats
    slopes: Floats
    heels: Floats

    def same(self, other: "Axes") -> bool:
        return all(np.array_equal(mine, theirs) for mine, theirs in zip(self, other, strict=True))


class FloatedTable:
    """`values` holds what `immerse` gives at each node."""

    def __init__(self, solid: Solid) -> None:
        self.solid = solid
        self.axes = Axes(np.empty(0), np.empty(0), np.empty(0))
        self.values: Floats = np.empty((0, 0, 0, 4))


def grow(workers: Workers, wanted: Sequence[tuple[FloatedTable, Axes]]) -> None:
    """Bring each table to axes that include its present ones, integrating only what is new."""
    requests, places = [], []
    for table, axes in wanted:
        kept = [np.isin(new, old) for new, old in zip(axes, table.axes, strict=True)]
        values = np.empty((*map(len, axes), 4))
        values[np.ix_(*kept)] = table.values
        guess = resampled(table.values[..., LEVEL], table.axes, axes) if table.values.size else None
        table.axes, table.values = axes, values
        known = np.outer(kept[1], kept[2])
        for attitudes, volumes in ((~known, np.ones_like(kept[0])), (known, ~kept[0])):
            if attitudes.any() and volumes.any():
                slope, heel = np.nonzero(attitudes)
                place = np.flatnonzero(volumes), slope[:, None], heel[:, None]
                up = normals(axes.slopes[slope], axes.heels[heel])
                requests.append(
                    Immersion(table.solid, up, axes.volumes[volumes], None if guess is None else guess[place])
                )
                places.append((values, place))
    for (values, place), found in zip(places, workers.immerse(requests), strict=True):
        values[place] = found


# The cross table of a hull: how it floats at every volume, trim and heel to one side.

VOLUME, SLOPE, _HEEL = range(3)


def first_heels(greatest: float) -> Floats:
    """Close near upright for slack tanks, and at the rules' angles; refinement finds the hull's own kinks."""
    return np.concatenate([[0, 0.5, 1, 2, 3.5], np.arange(5, 40, 2.5), np.arange(40, greatest + 1, 5)])


class CrossTable(FloatedTable):
    """For heels to starboard; the port table is that of the mirrored hull."""

    def __init__(self, solid: Solid, service: Service, symmetric: bool) -> None:
        super().__init__(solid)
        self.service = service
        self.symmetric = symmetric

    def quantities(self) -> tuple[Floats, Floats, Floats]:
        """KN, the trimming lever and the level, as `onboard.floating.tabulated` defines them."""
        slopes, heels, middle = self.axes.slopes[:, None], self.axes.heels, self.service.lpp / 2
        centres = self.values[..., X:]
        kn = across(centres, heels)
        if self.symmetric:
            kn[..., heels % 180 == 0] = 0.0
        return kn, along(centres, slopes, heels) - middle, self.values[..., LEVEL] - slopes * middle

    def weight(self) -> Floats:
        """How much each node matters: as much as the upright state from which the ship heels to it."""
        service, (volumes, slopes, heels) = self.service, self.axes
        _, lever, level = self.quantities()
        height = service.depth * 0.6
        lcg = lever + service.lpp / 2 + slopes[:, None] * height * np.cos(np.radians(heels))
        upright = service.weight(volumes, slopes, level[..., 0], lcg[..., 0])
        weight = np.empty_like(lever)
        for i, row in enumerate(lcg):
            weight[i] = np.interp(-row, np.maximum.accumulate(-row[:, 0]), upright[i], left=0, right=0)
        # A ship that stands on end is lost, whatever the figures say.
        weight *= np.interp(np.abs(slopes) / slopes[-1], [0.4, 0.8], [1, 0])[:, None]
        weight *= np.interp(heels, [90, 120], [1, 0.3])
        return weight

    def errors(self) -> list[Floats]:
        """The estimated error of each interval of each axis, in tolerances."""
        kn, lever, level = self.quantities()
        slopes, heels = self.axes.slopes, self.axes.heels
        half_length, millimetre = self.service.lpp / 2, self.service.millimetre
        weight = self.weight()
        for_gz = weight / lever_tolerance(heels, kn, millimetre)
        for_draft = weight / draft_tolerance(heels, millimetre)
        stiffness = np.maximum(-np.gradient(lever, slopes, axis=SLOPE), 0.1 * half_length)
        kn_per_lever = np.abs(np.gradient(kn, slopes, axis=SLOPE)) / stiffness

        errors = []
        for axis, nodes in enumerate(self.axes):
            if axis == SLOPE:
                # The core interpolates the other way round here: slope, KN and level against the lever.
                gz = interval_errors(lever, kn, axis)
                trim = interval_errors(lever, np.broadcast_to(slopes[:, None], lever.shape), axis)
                draft = np.hypot(interval_errors(lever, level, axis), half_length * trim)
            else:
                shift = interval_errors(nodes, lever, axis)
                gz = np.hypot(interval_errors(nodes, kn, axis), shift * interval_means(kn_per_lever, axis))
                trim = shift / interval_means(stiffness, axis)
                draft = np.hypot(interval_errors(nodes, level, axis), half_length * trim)
            worst = np.maximum(gz * interval_means(for_gz, axis), draft * interval_means(for_draft, axis))
            errors.append(worst_along(worst, axis))
        return errors

    def sections(self, name: str) -> dict[str, bytes]:
        return scaled_sections(
            name, self.axes.volumes, self.axes.slopes, np.concatenate(self.quantities(), -1)
        )


def _first_axes(solid: Solid, service: Service, heels: Floats) -> Axes:
    return Axes(service.volumes(solid.volume), service.slopes(0.09, 1.3), heels)


# How the liquid in a tank or hold shifts with heel and trim.

_FIRST_SHARES = single([0, 0.04, 0.12, 0.25, 0.5, 0.75, 0.88, 0.96, 1])
_ONE_OF_MANY = 0.6  # several tanks are slack at once, so each may use only a part of the tolerance


class ShiftTable(FloatedTable):
    """For heels to starboard. `shares` run from empty to full, where nothing shifts and nothing is floated.

    `density` is that of the heaviest liquid that matters here.
    """

    def __init__(self, solid: Solid, density: float) -> None:
        super().__init__(solid)
        self.density = density
        self.shares = _FIRST_SHARES

    def volumes(self, shares: Floats) -> Floats:
        return shares[1:-1] * self.solid.volume

    def moments(self) -> tuple[Floats, Floats]:
        """The heeling and trimming moments of volume, in m4, from where the liquid lies on an even keel."""
        volumes, slopes, heels = self.axes
        centres = self.values[..., X:]
        moved = (centres - centres[:, slopes == 0][:, :, :1]) * volumes[:, None, None, None]
        ends = ((1, 1), (0, 0), (0, 0))
        return np.pad(across(moved, heels), ends), np.pad(along(moved, slopes[:, None], heels), ends)

    def errors(self, service: Service, weight: Floats, inertia_l: float) -> list[Floats]:
        """In tolerances. `weight` is over (slopes, heels); `inertia_l` is the light waterplane's, in m4."""
        _, slopes, heels = self.axes
        heeling, trimming = self.moments()
        relative_density = self.density / SEA_WATER / _ONE_OF_MANY
        afloat = service.light_volume + self.shares[:, None, None] * self.solid.volume
        afloat = np.maximum(afloat, service.summer_volume / 2)
        for_gz = weight * relative_density / afloat / lever_tolerance(heels, 0.0, service.millimetre)
        for_draft = weight * relative_density * service.lpp / 2 / inertia_l
        for_draft = np.broadcast_to(for_draft / draft_tolerance(heels, service.millimetre), heeling.shape)
        errors = []
        for axis, nodes in enumerate((self.shares, slopes, heels)):
            gz = interval_errors(nodes, heeling, axis) * interval_means(for_gz, axis)
            draft = interval_errors(nodes, trimming, axis) * interval_means(for_draft, axis)
            errors.append(worst_along(np.maximum(gz, draft), axis))
        return errors

    def largest(self) -> float:
        return max(float(np.abs(moment).max()) for moment in self.moments())

    def section(self, step: float) -> bytes:
        return packed_section([self.shares, self.axes.slopes], np.concatenate(self.moments(), -1) / step)


# Both kinds are refined together, since they share their heels.


@dataclass(frozen=True)
class NodeLimits:
    """The most nodes that each axis may have. The defaults keep a coaster within a board's flash."""

    volumes: int = 48
    slopes: int = 33
    extra_heels: int = 10
    shares: int = 21
    liquid_slopes: int = 17


class Refinement:
    def __init__(
        self, workers: Workers, crosses: list[CrossTable], shifts: list[ShiftTable], heels: Floats
    ) -> None:
        self._workers = workers
        self.crosses = crosses
        self.shifts = shifts
        self._service = service = crosses[0].service
        self._first_heels = len(heels)
        self._grow(_first_axes(crosses[0].solid, service, heels), service.slopes(0.13, 2.2))

    @property
    def axes(self) -> Axes:
        return self.crosses[0].axes

    def _grow(self, axes: Axes, liquid_slopes: Floats) -> bool:
        wanted: list[tuple[FloatedTable, Axes]] = [(cross, axes) for cross in self.crosses]
        wanted += [(it, Axes(it.volumes(it.shares), liquid_slopes, axes.heels)) for it in self.shifts]
        wanted = [(table, new) for table, new in wanted if not new.same(table.axes)]
        self._liquid_slopes = liquid_slopes
        grow(self._workers, wanted)
        return bool(wanted)

    def refine(self, strictness: float, most: NodeLimits, rounds: int) -> None:
        for _ in range(rounds):
            if not self._refine(strictness, most):
                return

    def _refine(self, strictness: float, most: NodeLimits) -> bool:
        """Add nodes where the estimated error times `strictness` is over tolerance. False if none was."""
        axes = self.axes
        hull = [
            strictness * np.max(errors, axis=0)
            for errors in zip(*(c.errors() for c in self.crosses), strict=True)
        ]
        liquid_slopes, slope_errors = self._liquid_slopes, np.zeros(len(self._liquid_slopes) - 1)
        weight, inertia_l = self._liquid_weight(), self._light_inertia()
        for shift in self.shifts:
            errors = [strictness * it for it in shift.errors(self._service, weight, inertia_l)]
            shift.shares = refined(shift.shares, errors[VOLUME], most.shares)
            slope_errors = np.maximum(slope_errors, errors[SLOPE])
            hull[_HEEL] = np.maximum(hull[_HEEL], errors[_HEEL])
        return self._grow(
            Axes(
                refined(axes.volumes, hull[VOLUME], most.volumes),
                refined(axes.slopes, hull[SLOPE], most.slopes),
                refined(axes.heels, hull[_HEEL], self._first_heels + most.extra_heels),
            ),
            refined(liquid_slopes, slope_errors, most.liquid_slopes),
        )

    def _liquid_weight(self) -> Floats:
        """Over (the liquids' slopes, heels): how much that attitude matters, on average, in service."""
        weight = self.crosses[0].weight()
        in_service = weight[..., 0].max(axis=1) == weight[..., 0].max()
        mean = weight[in_service].mean(axis=0)
        mean /= max(mean.max(), 1e-9)
        return np.stack(
            [np.interp(self._liquid_slopes, self.axes.slopes, at_heel) for at_heel in mean.T], axis=1
        )

    def _light_inertia(self) -> float:
        """The longitudinal inertia of a waterplane between light and loaded, on an even keel."""
        volumes, slopes, _ = self.axes
        service = self._service
        stiffness = -np.gradient(self.crosses[0].quantities()[1][..., 0], slopes, axis=1)[:, slopes == 0][
            :, 0
        ]
        volume = (2 * service.light_volume + service.summer_volume) / 3
        return max(float(np.interp(volume, volumes, stiffness * volumes)), 1e-9)
