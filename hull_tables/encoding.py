"""The bytes of the table file's sections; `onboard.tables` reads them."""

import json
import struct
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hull_tables.arrays import Floats, single
from onboard.tables.grid import GRID_HEADER, UNIT, ZERO

LARGEST_COUNT = ZERO - 1


def json_section(data: Any) -> bytes:
    # MicroPython's reader takes UTF-8 as it stands, but not the escapes for characters beyond U+FFFF.
    return json.dumps(
        data, separators=(",", ":"), sort_keys=True, allow_nan=False, ensure_ascii=False
    ).encode()


def _head(axes: Sequence[ArrayLike], width: int, smooth: bool) -> bytes:
    stored = [np.asarray(axis, "<f4") for axis in axes]
    if any((np.diff(axis) <= 0).any() for axis in stored):
        raise ValueError("a grid's axes must rise")
    lengths = struct.pack(f"<{len(stored)}H", *(len(axis) for axis in stored))
    return struct.pack(GRID_HEADER, len(stored), smooth, width) + lengths + b"".join(map(bytes, stored))


def grid_section(axes: Sequence[ArrayLike], rows: ArrayLike, smooth: bool) -> bytes:
    """`rows` has one dimension for each axis, then one for the row."""
    values = np.asarray(rows, "<f4")
    if values.shape[:-1] != tuple(np.size(axis) for axis in axes):
        raise ValueError("a grid needs one row for each node")
    return _head(axes, values.shape[-1], smooth) + values.tobytes()


def packed_section(axes: Sequence[ArrayLike], counts: Floats) -> bytes:
    """`counts` are within ± LARGEST_COUNT, in rows of even length."""
    halves = (np.rint(counts) + ZERO).astype("<u2").reshape(*counts.shape[:-1], 2, -1)
    return _head(axes, counts.shape[-1], True) + halves.swapaxes(-1, -2).tobytes()


def scaled_sections(name: str, volumes: Floats, slopes: Floats, rows: Floats) -> dict[str, bytes]:
    """A packed grid in which each column of each trim uses the whole 16 bits, with its offsets and steps."""
    if rows.shape[-1] % 2:
        rows = np.concatenate([rows, np.zeros((*rows.shape[:-1], 1))], axis=-1)
    offsets = single((rows.max(axis=0) + rows.min(axis=0)) / 2)
    steps = np.abs(rows - offsets).max(axis=0) / LARGEST_COUNT
    return {
        name: packed_section([volumes, slopes], (rows - offsets) / np.maximum(steps, 1e-30)),
        f"{name}/scales": grid_section([slopes], np.hstack([offsets, steps / UNIT]), smooth=False),
    }
