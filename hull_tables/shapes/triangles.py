"""Measures and simple changes of a set of triangles."""

from collections.abc import Iterable, Sequence

import numpy as np

from hull_tables.arrays import Floats, Indices

MAX_COORDINATE = 1e9


Triangles = Floats
"""Shape (n, 3, 3): triangle, corner, xyz. In a solid, the sum of a · (b × c) / 6 is its positive volume."""

_BOX_SIDES = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
_HASH = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93], dtype=np.uint64)


def box_triangles(box: Sequence[float]) -> Triangles:
    """The solid [x from, to, y from, to, z from, to]."""
    corners = np.array([(x, y, z) for x in box[0:2] for y in box[2:4] for z in box[4:6]], dtype=float)
    return corners.take(np.concatenate([_BOX_SIDES[:, [0, 1, 2]], _BOX_SIDES[:, [0, 2, 3]]]), axis=0)


def bounds(triangles: Triangles) -> tuple[Floats, Floats]:
    """The least and the greatest x, y and z."""
    axes = [triangles[..., axis] for axis in range(3)]
    return np.array([axis.min() for axis in axes]), np.array([axis.max() for axis in axes])


def area_vectors(triangles: Triangles) -> Floats:
    """Each triangle's normal, as long as its area."""
    doubled = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return np.asarray(doubled / 2, dtype=float)


def cone_volumes(triangles: Triangles, apex: Floats) -> Floats:
    """The signed volume between each triangle and `apex`."""
    return np.asarray(np.einsum("ij,ij->i", triangles[:, 0] - apex, area_vectors(triangles)) / 3)


def enclosed_volume(triangles: Triangles) -> float:
    """Negative if the solid is inside out."""
    return float(cone_volumes(triangles, triangles[0, 0]).sum()) if len(triangles) else 0.0


def outward(triangles: Triangles) -> Triangles:
    """The closed, evenly wound surface, reversed if it is inside out."""
    return triangles if enclosed_volume(triangles) >= 0 else triangles[:, ::-1]


def mirrored(triangles: Triangles) -> Triangles:
    """The same surface on the other side of the centreline."""
    return triangles[:, ::-1] * [1.0, -1.0, 1.0] + 0.0


def both_sides(half: Triangles) -> Triangles:
    """A half and its mirror image, without the faces that lie in the centreplane between them."""
    half = half[half[:, :, 1].any(axis=1)]
    return np.concatenate([half, mirrored(half)])


def without_collapsed(triangles: Triangles) -> Triangles:
    """The triangles that have three different corners."""
    return triangles.compress((triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1), axis=0)


def weld(triangles: Triangles) -> tuple[Floats, Indices]:
    """The distinct corners, and each triangle as three indices into them."""
    corners = triangles.reshape(-1, 3) + 0.0  # turns -0.0, whose bits differ, into 0.0
    key = np.zeros(len(corners), dtype=np.uint64)
    for bits, factor in zip(corners.view(np.uint64).T, _HASH, strict=True):
        key = (key ^ bits ^ (bits >> np.uint64(29))) * factor
        key ^= key >> np.uint64(32)
    distinct, index = np.unique(key, return_inverse=True)
    vertices = np.empty((len(distinct), 3))
    vertices[index] = corners
    if not np.array_equal(vertices[index], corners):
        vertices, index = np.unique(corners, axis=0, return_inverse=True)
    return vertices, index.reshape(-1, 3)


def point_text(point: Iterable[float]) -> str:
    """A place in a message."""
    return ", ".join(f"{axis} {round(value, 3) + 0.0:g}" for axis, value in zip("xyz", point, strict=True))


def matched_points(first: Floats, second: Floats) -> Indices:
    """The (i, j) from the curves' starts to their ends whose lengths have the least sum.

    Each rung moves on by one point along one curve or both.
    """
    total = np.empty((len(first), len(second)))
    for i, point in enumerate(first):
        length = np.linalg.norm(second - point, axis=1) + 1e-12
        run = np.cumsum(length)
        if i == 0:
            total[0] = run
        else:
            entry = np.minimum(total[i - 1], np.append(np.inf, total[i - 1, :-1]))
            total[i] = run + np.minimum.accumulate(entry + length - run)
    i, j = len(first) - 1, len(second) - 1
    path = [(i, j)]
    while i or j:
        earlier = [(a, b) for a, b in ((i - 1, j - 1), (i - 1, j), (i, j - 1)) if a >= 0 and b >= 0]
        i, j = min(earlier, key=total.__getitem__)
        path.append((i, j))
    return np.array(path[::-1], dtype=np.intp)
