"""How each space's contents lie along the ship, as `onboard.strength.girder` reads it."""

import struct
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.context import SpaceShape
from hull_tables.geometry.immersion import LEVEL, immerse, signature
from hull_tables.geometry.solid import Solid, normals
from hull_tables.service import both_ways
from hull_tables.shapes import Size
from hull_tables.strength.buoyancy import (
    SHEAR_ERROR,
    fewest_edges,
    regrouped,
    subdivided,
    to_millimetres,
    under,
)
from hull_tables.workers import Workers
from onboard.strength.girder import FULL_COUNT

_SHARES = np.array([0, 0.01, 0.025, 0.05, 0.08, *np.linspace(0.12, 0.88, 15), 0.92, 0.95, 0.975, 0.99, 1])
_SLOPES = np.array([0.03, 0.06, 0.1, 0.15, 0.22, 0.3, 0.42, 0.6, 1.0])  # of depth over length
_HEELS = np.array([2.0, 4.0, 7.0, 11.0, 20.0])
_MOMENT_ERROR = 1e-5  # of the summer displacement times the length
_MOST_PIECES, _LARGEST_TABLE = 12, 10_000  # bytes


@dataclass(frozen=True)
class Requirements:
    """`thorough` is off for a ship without read-out points, whose curves are only drawn."""

    size: Size
    displacement: float
    strip_edges: Floats
    thorough: bool


def tabulate_contents(
    shapes: Mapping[int, SpaceShape], needs: Requirements, offset: int, workers: Workers
) -> tuple[dict[int, int], bytes]:
    """For each space, where its table starts, counted from `offset`; negative if it is its mirror image's."""
    distinct: list[tuple[SpaceShape, Floats]] = []
    numbers = {}
    for index, shape in shapes.items():
        mirrored = signature(shape.solid.mirrored())
        twins = [
            k
            for k, (other, key) in enumerate(distinct)
            if other.is_tank == shape.is_tank and np.abs(key - mirrored).max() < 1e-3 * needs.size.breadth
        ]
        numbers[index] = (twins[0], -1) if twins else (len(distinct), 1)
        if not twins:
            distinct.append((shape, signature(shape.solid)))
    tables = workers.run(_table, [(shape, needs) for shape, _ in distinct])
    starts = np.cumsum([offset, *map(len, tables)]).tolist()
    return {index: side * starts[k] for index, (k, side) in numbers.items()}, b"".join(tables)


def _table(shape: SpaceShape, needs: Requirements) -> bytes:
    solid, size = shape.solid, needs.size
    every = 1 if needs.thorough and shape.is_tank else 3
    slopes = both_ways(_SLOPES[every - 1 :: every] * size.depth / size.lpp)
    axes = [_SHARES, slopes, both_ways(_HEELS[every - 1 :: every])]
    edges = _fine_edges(solid, needs.strip_edges)
    volumes, skews = _distribution(solid, edges, axes)

    # Errors count less at trims and heels beyond those of service, and for loose water in a hold.
    tilt = np.maximum(np.abs(axes[1])[:, None] * size.lpp / size.depth / 0.5, np.abs(axes[2]) / 6)
    weights = np.where(tilt > 0, (1.0 if shape.is_tank else 0.1) / np.maximum(tilt, 1) ** 2, 1.0)[..., None]
    weights = weights * max(shape.density or 0.0, 1.025 if shape.is_tank else 2.0) / needs.displacement
    kept = fewest_edges(
        edges, volumes * weights, skews * weights, SHEAR_ERROR, _MOST_PIECES, liked=needs.strip_edges
    )
    aft_of = np.cumsum(volumes, axis=-1)
    moment = (skews + volumes * ((edges[:-1] + edges[1:]) / 2 - edges.mean())).sum(axis=-1, keepdims=True)
    figures = weights * np.concatenate([aft_of / SHEAR_ERROR, moment / size.lpp / _MOMENT_ERROR], axis=-1)
    volumes, skews = regrouped(edges, kept, volumes, skews)
    edges = edges[kept]
    counts = np.stack([volumes, skews / np.diff(edges)], axis=-1) * FULL_COUNT / solid.volume

    tolerance = 1.0
    unweighted = figures / weights
    while True:
        nodes = [_fewest_nodes(axis, k, unweighted, weights, tolerance) for k, axis in enumerate(axes)]
        if 2 * counts[np.ix_(*nodes)].size <= _LARGEST_TABLE:
            break
        tolerance *= 1.15
    for k, axis in enumerate(axes):
        counts = np.moveaxis(np.moveaxis(counts, k, -1) @ _fitting(axis, nodes[k]), -1, k)
    rows = np.rint(counts).clip(-32767, 32767).astype("<i2")
    stored = [*(axis[chosen] for axis, chosen in zip(axes, nodes, strict=True)), edges]
    numbers = np.concatenate(stored).astype("<f4")
    return b"".join([struct.pack("<4B", *map(len, stored)), numbers.tobytes(), rows.tobytes()])


def _fine_edges(solid: Solid, strip_edges: Floats) -> Floats:
    aft, fore = to_millimetres([solid.low[0], solid.high[0]])
    fore, margin = max(fore, aft + 0.002), (fore - aft) / 40
    inside = strip_edges[(aft + margin < strip_edges) & (strip_edges < fore - margin)]
    return subdivided([aft, *inside, fore], (fore - aft) / 8)


def _distribution(solid: Solid, edges: Floats, axes: list[Floats]) -> tuple[Floats, Floats]:
    """Each slab's volume and skew over (share, slope, heel)."""
    shares, slopes, heels = axes
    up = normals(slopes[:, None], heels).reshape(-1, 3)
    wanted = solid.volume * np.minimum(shares[1:], 1 - 1e-5)
    levels = np.maximum.accumulate(immerse(solid, up, wanted)[..., LEVEL], axis=1)
    found = np.stack(under(solid, edges, up, levels))
    found *= (wanted / found[0].sum(axis=-1))[..., None]
    found = np.pad(found, ((0, 0), (0, 0), (1, 0), (0, 0))).swapaxes(1, 2)
    volumes, skews = found.reshape(2, len(shares), len(slopes), len(heels), -1)
    return volumes, skews


def _lines(axis: Floats, kept: list[int]) -> Floats:
    """The weight of each kept node at every node."""
    return np.stack([np.interp(axis, axis[kept], unit) for unit in np.eye(len(kept))])


def _fitting(axis: Floats, kept: list[int]) -> Floats:
    """From values at every node to those at the kept ones. Chords lie all on one side of a curve, so the
    values are fitted by least squares, which halves the error; at 0 and at the ends they stay exact."""
    trust = np.ones(len(axis))
    trust[[0, -1, int(np.abs(axis).argmin())]] = 1e4
    trust[: kept[0]] = trust[kept[-1] + 1 :] = 0.0
    fitting: Floats = trust[:, None] * np.linalg.pinv(_lines(axis, kept) * trust)
    return fitting


def _fewest_nodes(axis: Floats, place: int, figures: Floats, weights: Floats, tolerance: float) -> list[int]:
    """Nodes between which straight lines keep the weighted figures within a tolerance. 0 is always one."""
    weights = np.moveaxis(np.broadcast_to(weights, figures.shape), place, -1).reshape(-1, len(axis))
    figures = np.moveaxis(figures, place, -1).reshape(-1, len(axis))
    kept = [int(np.abs(axis).argmin())] + ([] if axis[0] < 0 else [len(axis) - 1])
    while True:
        errors = (np.abs(figures[:, kept] @ _lines(axis, kept) - figures) * weights).max(axis=0)
        if errors.max() <= tolerance:
            return kept
        kept = sorted([*kept, int(errors.argmax())])
