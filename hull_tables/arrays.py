"""The types of the builder's arrays, and two operations on them that many stages need."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


def single(values: ArrayLike) -> Floats:
    """Rounded as an axis is stored, so that each row is computed exactly where the core will place it."""
    return np.asarray(values, np.float32).astype(float)


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` items, the least item that the links first-second join it to."""
    label = np.arange(count)
    while len(first):
        np.minimum.at(label, np.maximum(first, second), np.minimum(first, second))
        while not np.array_equal(jumped := label[label], label):
            label = jumped
        first, second = label[first], label[second]
        apart = first != second
        first, second = first[apart], second[apart]
    return label
