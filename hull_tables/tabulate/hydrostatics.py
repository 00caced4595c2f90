"""The upright tables: hydrostatics, Bonjean curves, lines to draw, KM and free surfaces."""

from collections.abc import Callable

import numpy as np

from draftmark.files.units import round_step
from hull_tables.arrays import Floats, single
from hull_tables.encoding import grid_section, json_section
from hull_tables.geometry.immersion import LEVEL, Upright, X, Z, immerse, transverse_inertia, upright
from hull_tables.geometry.sections import sections, thinned
from hull_tables.geometry.solid import Solid, normals
from hull_tables.service import Service
from hull_tables.tabulate.nodes import interval_errors, interval_means, refined, resampled, worst_along
from onboard.condition import SEA_WATER
from onboard.floating.hull import COLUMNS


def printed_drafts(greatest: float, depth: float) -> list[float]:
    step = round_step(depth / 30)
    return [round(k * step, 6) for k in range(1, int(greatest / step + 1e-6) + 1)]


def _rows(hull: Solid, drafts: Floats, found: Upright, lpp: float) -> Floats:
    """Over (drafts or volumes, slopes), in the order of the core's columns."""
    half_squared = (lpp / 2) ** 2
    columns = {
        "draft": drafts,
        "volume": found.volume,
        "lcb": found.centre[..., 0],
        "tcb": found.centre[..., 1],
        "kb": found.centre[..., 2],
        "waterplane_area": found.area,
        "lcf": lpp / 2 + found.x1 / np.maximum(found.area, 1e-30),
        "inertia_t": found.inertia_t,
        "inertia_l": found.inertia_l,
        "hog_volume": found.area - found.x2 / half_squared,
        "hog_moment": found.x1 - found.x3 / half_squared,
        "waterline_length": found.length,
        "waterline_breadth": found.breadth,
        "wetted_area": found.wetted_area,
        "midship_area": sections(hull, np.array([lpp / 2]))[0].area_below(drafts),
    }
    return np.stack([columns[name].T for name in COLUMNS], axis=-1)


def by_volume(hull: Solid, volumes: Floats, slopes: Floats, lpp: float) -> bytes:
    drafts = immerse(hull, normals(slopes, 0.0), volumes, 1e-3)[..., LEVEL] - slopes[:, None] * lpp / 2
    found = upright(hull, slopes, drafts, lpp / 2)
    return grid_section([volumes, slopes], _rows(hull, drafts, found, lpp), smooth=True)


def by_draft(hull: Solid, printed: list[float], slopes: Floats, lpp: float) -> bytes:
    """Exact at the printed drafts, with a node halfway between each two."""
    drafts = single(np.linspace(printed[0], printed[-1], 2 * len(printed) - 1))
    # A draft that rounds to just above a flat deck would have no waterplane.
    levels = np.tile(drafts * (1 - 1e-7), (len(slopes), 1))
    rows = _rows(hull, levels, upright(hull, slopes, levels, lpp / 2), lpp)
    return grid_section([drafts, slopes], rows, smooth=True)


def drawing_sections(hull: Solid, printed: list[float], lpp: float) -> dict[str, bytes]:
    """Bonjean areas and the body plan at 21 stations, and the side view as keel and deck heights."""
    stations = sections(hull, np.linspace(0, lpp, 21))
    drafts = np.array([0.0, *printed])
    areas = np.stack([station.area_below(drafts) for station in stations], axis=-1)
    tolerance = 5e-4 * float(hull.high[1] - hull.low[1])
    body = [
        {"x": round(it.x, 4), "loops": [thinned(loop, tolerance).round(4).tolist() for loop in it.loops()]}
        for it in stations
    ]
    spacing = (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
    cuts = sections(hull, hull.low[0] + spacing * (hull.high[0] - hull.low[0]))
    profile = [[it.x, it.start[:, 1].min(), it.start[:, 1].max()] for it in cuts if len(it.start)]
    return {
        "pc/bonjean": grid_section([drafts], areas, smooth=True),
        "pc/lines": json_section({"stations": body, "profile": np.round(profile, 4).tolist()}),
    }


# Upright tables over (volume, trim) that hang on a waterplane's inertia: KM, and a tank's free surface.
#
# Inertia has a kink wherever the surface meets a corner, so these need finer axes than the cross tables.

_ROUNDS = 6
_KINK = 4.0  # at a kink the true error is up to this many times the estimate, which assumes a smooth curve
_INERTIA = 4  # follows what `immerse` gives

# Given the two axes and the values over them: the quantity, and what turns its error into tolerances.
_Measure = Callable[[Floats, Floats, Floats], tuple[Floats, Floats]]


def _surfaces(solid: Solid, volumes: Floats, slopes: Floats, guess: Floats | None) -> Floats:
    found = immerse(solid, normals(slopes, 0.0), volumes, guess=guess)
    inertia = transverse_inertia(solid, slopes, np.maximum.accumulate(found[..., LEVEL], axis=1))
    return np.concatenate([found, inertia[..., None]], axis=-1).swapaxes(0, 1)


def _refined_grid(
    solid: Solid, unit: float, measure: _Measure, axes: list[Floats], most: tuple[int, int]
) -> bytes:
    """The first axis counts volume in `unit`s. A film of liquid has the whole surface, so 0 stands for one."""

    def surfaces(amounts: Floats, slopes: Floats, known: Floats | None = None) -> Floats:
        guess = None if known is None else resampled(known[..., LEVEL], axes, (amounts, slopes)).T
        return _surfaces(solid, np.maximum(amounts * unit, 2e-5 * solid.volume), slopes, guess)

    values = surfaces(*axes)
    for _ in range(_ROUNDS):
        quantity, strictness = measure(axes[0], axes[1], values)
        errors = [
            interval_errors(nodes, quantity, k) * interval_means(strictness, k)
            for k, nodes in enumerate(axes)
        ]
        finer = [refined(nodes, _KINK * worst_along(errors[k], k), most[k]) for k, nodes in enumerate(axes)]
        old_rows, old_columns = (np.isin(new, old) for new, old in zip(finer, axes, strict=True))
        if old_rows.all() and old_columns.all():
            break
        grown = np.empty((len(old_rows), len(old_columns), values.shape[-1]))
        grown[np.ix_(old_rows, old_columns)] = values
        if not old_rows.all():
            grown[np.ix_(~old_rows, old_columns)] = surfaces(finer[0][~old_rows], axes[1], values)
        if not old_columns.all():
            grown[:, ~old_columns] = surfaces(finer[0], finer[1][~old_columns], values)
        axes, values = finer, grown
    return grid_section(axes, measure(axes[0], axes[1], values)[0][..., None], smooth=True)


def km_section(hull: Solid, service: Service, strictness: float = 1.0) -> bytes:
    def measure(volumes: Floats, slopes: Floats, values: Floats) -> tuple[Floats, Floats]:
        km = values[..., Z] + values[..., _INERTIA] / volumes[:, None]
        weight = service.weight(
            volumes, slopes, values[..., LEVEL] - slopes * service.lpp / 2, values[..., X]
        )
        return km, strictness * weight / np.maximum(3 * service.millimetre, 0.0007 * (km - service.depth))

    axes = [service.volumes(hull.volume), service.slopes(0.06, 1.3)]
    return _refined_grid(hull, 1.0, measure, axes, (round(128 * strictness), round(96 * strictness)))


def surface_section(space: Solid, density: float, service: Service, strictness: float = 1.0) -> bytes:
    """Over the share of the volume."""

    def measure(shares: Floats, slopes: Floats, values: Floats) -> tuple[Floats, Floats]:
        afloat = SEA_WATER * np.maximum(
            service.light_volume + shares * space.volume, service.summer_volume / 2
        )
        weight = np.outer(
            np.interp(shares, [0.005, 0.03], [0, 1]) / afloat,
            np.interp(np.abs(slopes) / service.heavy_trim, [0.45, 1.0], [1, 0]),
        )
        # Trim also lifts the liquid's centre, which costs GM just as inertia does.
        lifted = (values[..., Z] - values[:, slopes == 0, Z]) * shares[:, None] * space.volume
        return values[..., _INERTIA] + lifted, strictness * weight * density / (2.5 * service.millimetre)

    shares = single([0, 0.01, 0.02, 0.04, 0.08, 0.15, 0.3, 0.5, 0.7, 0.85, 0.92, 0.96, 0.98])
    most = round(80 * strictness), round(80 * strictness)
    return _refined_grid(space, space.volume, measure, [shares, service.slopes(0.05, 2.0)], most)
