"""Where a cubic interpolation is in error, and where to add nodes to an axis."""

from collections.abc import Sequence

import numpy as np

from hull_tables.arrays import Floats, single
from onboard.tables.grid import cubic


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


def interval_means(values: Floats, axis: int) -> Floats:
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
