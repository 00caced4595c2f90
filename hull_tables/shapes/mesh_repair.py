"""From the faces that a file holds to one closed, outward solid: seams closed, and holes covered."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from manifold3d import triangulate

from hull_tables.arrays import Flags, Floats, Indices, groups
from hull_tables.shapes.solids import union
from hull_tables.shapes.triangles import (
    Triangles,
    area_vectors,
    bounds,
    cone_volumes,
    enclosed_volume,
    matched_points,
    point_text,
    weld,
)
from onboard.errors import InputError


class Edges:
    """Every face's three sides, grouped by their edge. Side 3f + k leaves corner k of face f."""

    def __init__(self, faces: Indices) -> None:
        self.tails, self.heads = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
        key = np.minimum(self.tails, self.heads) * (int(faces.max(initial=0)) + 1) + np.maximum(
            self.tails, self.heads
        )
        self._order = np.argsort(key, kind="stable")
        self._starts = np.flatnonzero(np.diff(key[self._order], prepend=-1))
        self._counts = np.diff(self._starts, append=len(key))

    def lone(self) -> Indices:
        """The sides that no other face shares."""
        return np.asarray(self._order[self._starts[self._counts == 1]])

    def pairs(self) -> tuple[Indices, Indices]:
        """The two sides of each edge that has exactly two."""
        starts = self._starts[self._counts == 2]
        return self._order.take(starts), self._order.take(starts + 1)

    def crowded(self) -> tuple[Indices, Indices]:
        """For edges of more than two faces: each side, and the first side of its edge."""
        many = self._counts > 2
        sides = self._order.compress(np.repeat(many, self._counts))
        return sides, np.repeat(self._order.take(self._starts[many]), self._counts[many])

    def unmatched(self) -> Indices:
        """As (tail, head), the sides that no side running the other way cancels. None in a closed surface."""
        rising = np.where(self.tails < self.heads, 1, -1)
        excess = np.add.reduceat(rising[self._order], self._starts)
        sides = self._order[self._starts[excess != 0]]
        excess = excess[excess != 0]
        ends = np.column_stack([self.tails[sides], self.heads[sides]])
        return np.repeat(
            np.where((rising[sides] * excess > 0)[:, None], ends, ends[:, ::-1]), abs(excess), axis=0
        )


# The repair, step by step.

_MAX_OPEN_EDGES = 100_000
_MAX_SHELLS = 2000
# A shell whose mean thickness is under this part of the mesh's diagonal is a sheet.
_SHEET = 1e-6


class Repaired(NamedTuple):
    """`covers` are the faces put over each hole. They can be checked only once it is known which way is up."""

    triangles: Triangles
    covers: list[Triangles]
    notes: list[str]


def repair(triangles: Triangles) -> Repaired:
    """Joins seams, winds every face outward, covers holes and unites shells. y must run athwartships."""
    vertices, faces = _bodies_apart(*weld(triangles))
    notes: list[str] = []
    faces = _distinct(faces, notes)
    edges = Edges(faces)
    if len(edges.lone()):
        faces = _with_seams_closed(vertices, faces, edges, notes)
        edges = Edges(faces)
    turned = _against_neighbours(vertices, faces, edges)
    if turned.any():
        faces = np.where(turned[:, None], faces[:, ::-1], faces)
        edges = Edges(faces)
    unmatched = edges.unmatched()
    _limit_open_edges(vertices, unmatched[:, 0])
    covers = [rim[cover(vertices[rim])] for rim in _rims(unmatched)]
    starts = np.cumsum([len(faces), *map(len, covers)])
    if covers:
        faces = np.concatenate([faces, *covers])
        edges = Edges(faces)

    triangles = vertices[faces]
    shell = _shells(triangles, edges)
    volume = np.bincount(shell, cone_volumes(triangles, vertices.mean(axis=0)))
    area = np.bincount(shell, np.linalg.norm(area_vectors(triangles), axis=1))
    solid = abs(volume) > _SHEET * area * np.linalg.norm(np.ptp(vertices, axis=0))
    if not solid.any():
        raise InputError("the faces enclose no volume. Export the shape as one closed body.")
    if not solid.all():
        where = point_text(triangles[np.argmin(solid[shell]), 0])
        notes.append(f"Loose surfaces that enclose nothing were left out: {np.sum(~solid)}, one at {where}.")
    inside_out = (volume < 0)[shell]
    triangles[inside_out] = triangles[inside_out, ::-1]
    inward = np.sum((turned != inside_out[: len(turned)]) & solid[shell[: len(turned)]])
    if inward == len(turned):
        notes.append("The mesh was inside out: every face pointed inward and was reversed.")
    elif inward:
        notes.append(f"Faces that pointed inward were reversed: {inward:,} of {len(turned):,}.")
    kept = [triangles[a:b] for a, b in itertools.pairwise(starts) if b > a and solid[shell[a]]]
    return Repaired(_united(triangles, shell, solid, notes), kept, notes)


def _bodies_apart(vertices: Floats, faces: Indices) -> tuple[Floats, Indices]:
    """Gives closed bodies that follow each other in the file their own vertices, lest they merge where they touch.

    Each side adds a number that the same side run backward takes away, so the sum is 0 where a body ends.
    """
    one, other = np.random.default_rng(0).integers(2**64, size=(2, len(vertices)), dtype=np.uint64)
    heads = np.roll(faces, -1, axis=1)
    closes = np.cumsum((one[faces] * other[heads] - other[faces] * one[heads]).sum(axis=1)) == 0
    sizes = np.diff(np.flatnonzero(closes), prepend=-1)
    if not closes[:-1].any() or sizes.min() < 4:
        return vertices, faces
    body = np.cumsum(closes) - closes
    used, index = np.unique(body[:, None] * len(vertices) + faces, return_inverse=True)
    return vertices[used % len(vertices)], index.reshape(-1, 3)


def _distinct(faces: Indices, notes: list[str]) -> Indices:
    """Without collapsed and repeated faces, and without the two faces of a wall between touching bodies."""
    faces = np.asarray(faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)], dtype=np.intp)
    if not len(faces):
        raise InputError("no face has any area. Export the shape again, with more digits.")
    corners = np.sort(faces, axis=1)
    order = np.lexsort((corners[:, 2], corners[:, 0] * (faces.max() + 1) + corners[:, 1]))
    starts = np.flatnonzero(np.diff(corners[order], axis=0, prepend=-1).any(axis=1))
    if len(starts) == len(faces):
        return faces
    sense = np.where((faces < np.roll(faces, -1, axis=1)).sum(axis=1) == 2, 1, -1)
    cancelled = np.add.reduceat(sense[order], starts) == 0
    two_sided = cancelled.mean() > 0.9
    kept = np.sort(order[starts if two_sided else starts[~cancelled]])
    notes.append(f"Repeated faces were left out: {len(faces) - len(kept):,}.")
    return np.asarray(faces[kept])


def _with_seams_closed(vertices: Floats, faces: Indices, edges: Edges, notes: list[str]) -> Indices:
    lone = edges.lone()
    joined = _join_corners(vertices, faces, np.union1d(edges.tails[lone], edges.heads[lone]))
    moved = not np.array_equal(joined, faces)
    if moved:
        joined = _distinct(joined, notes)
        edges = Edges(joined)
    _limit_open_edges(vertices, edges.tails[edges.lone()])
    slivers = _seam_slivers(vertices, joined)
    if moved or len(slivers):
        notes.append("Cracks between faces were closed.")
    return np.concatenate([joined, slivers])


def _limit_open_edges(vertices: Floats, tails: Indices) -> None:
    if len(tails) > _MAX_OPEN_EDGES:
        raise InputError(
            f"the surface has {len(tails):,} open edges, one at {point_text(vertices[tails[0]])}; at most "
            f"{_MAX_OPEN_EDGES:,} can be repaired. Export the shape as one closed body."
        )


def _against_neighbours(vertices: Floats, faces: Indices, edges: Edges) -> Flags:
    """The faces wound against the greater part of the patch that they belong to."""
    first, second = edges.pairs()
    clash = edges.tails[first] == edges.tails[second]
    if not clash.any():
        return np.zeros(len(faces), dtype=bool)
    # Item 2f is face f as it is and 2f + 1 its reverse; linked items agree.
    a, b = first // 3 * 2, second // 3 * 2 + clash
    winding = groups(2 * len(faces), np.append(a, a ^ 1), np.append(b, b ^ 1)).reshape(-1, 2)
    area = np.linalg.norm(area_vectors(vertices[faces]), axis=1)
    support = np.bincount(winding[:, 0], area, minlength=2 * len(faces))[winding]
    tied = (support[:, 1] == support[:, 0]) & (winding[:, 1] < winding[:, 0])
    return np.asarray((support[:, 1] > support[:, 0]) | tied)


def _shells(triangles: Triangles, edges: Edges) -> Indices:
    """Each face's shell, numbered from 0. Bodies that merely share an edge stay apart."""
    first, second = edges.pairs()
    patch = groups(len(triangles), first // 3, second // 3)
    sides, leaders = edges.crowded()
    if len(sides):
        _, meeting = np.unique(leaders * len(triangles) + patch[sides // 3], return_inverse=True)
        excess = np.bincount(meeting, np.where(edges.tails[sides] < edges.heads[sides], 1, -1))
        sides, leaders = sides[excess[meeting] != 0], leaders[excess[meeting] != 0]
        same_edge = leaders[1:] == leaders[:-1]
        patch = groups(len(triangles), patch[sides[1:][same_edge] // 3], patch[sides[:-1][same_edge] // 3])[
            patch
        ]
    return np.unique(patch, return_inverse=True)[1]


def _united(triangles: Triangles, shell: Indices, solid: Flags, notes: list[str]) -> Triangles:
    if len(solid) == 1:
        return triangles
    if solid.sum() > _MAX_SHELLS:
        raise InputError(
            f"the mesh has {solid.sum():,} separate shells, over the limit of {_MAX_SHELLS:,}. "
            "Export only the watertight hull."
        )
    pieces = np.split(triangles[np.argsort(shell, kind="stable")], np.cumsum(np.bincount(shell))[:-1])
    parts = [piece for piece, kept in zip(pieces, solid, strict=True) if kept]
    whole = union(parts)
    if len(parts) > 1:
        twice = sum(map(enclosed_volume, parts)) - enclosed_volume(whole)
        shared = (
            f"; the {twice:.4g} m3 that they share counts once"
            if twice > 1e-6 * enclosed_volume(whole)
            else ""
        )
        notes.append(f"The mesh has {len(parts)} shells, all taken as watertight{shared}.")
    return whole


# Cracks that a CAD export leaves between its patches.

# As parts of the mesh's diagonal: corners this near are one, and a corner this near an edge lies on it.
_SAME_CORNER = 1e-5
_ON_EDGE = 1e-4
_NEIGHBOURS = 8
_ALONG_EDGE = 32


def _join_corners(vertices: Floats, faces: Indices, loose: Indices) -> Indices:
    """The faces, with those of the `loose` vertices that all but coincide made one."""
    from scipy.spatial import KDTree

    reach = _SAME_CORNER * np.linalg.norm(np.ptp(vertices, axis=0))
    _, near = KDTree(vertices[loose]).query(vertices[loose], k=_NEIGHBOURS, distance_upper_bound=reach)
    corner, rank = np.nonzero(near < len(loose))
    return groups(len(vertices), loose[corner], loose[near[corner, rank]]).take(faces)


def _seam_slivers(vertices: Floats, faces: Indices) -> Indices:
    """Thin faces that lead each open edge through the open corners lying along it."""
    from scipy.spatial import KDTree

    edges = Edges(faces)
    sides = edges.lone()
    if not len(sides):
        return np.empty((0, 3), dtype=np.intp)
    tails, heads, apexes = edges.tails[sides], edges.heads[sides], faces[sides // 3, (sides + 2) % 3]
    loose = np.union1d(tails, heads)
    reach = _ON_EDGE * float(np.linalg.norm(np.ptp(vertices, axis=0)))
    start, run = vertices[tails], vertices[heads] - vertices[tails]
    length = np.linalg.norm(run, axis=1)[:, None]
    _, near = KDTree(vertices[loose]).query(start + run / 2, k=_ALONG_EDGE)
    near = loose[np.minimum(near, len(loose) - 1)]
    offset = vertices[near] - start[:, None]
    along = np.einsum("ijk,ik->ij", offset, run) / length**2
    off = np.linalg.norm(offset - along[..., None] * run[:, None], axis=2)
    on_edge = (
        (along > 1e-9)
        & (along < 1 - 1e-9)
        & (off < np.minimum(reach, length / 10))
        & (near != apexes[:, None])
    )
    slivers = []
    for side in np.flatnonzero(on_edge.any(axis=1)):
        stops = dict.fromkeys(near[side][on_edge[side]][np.argsort(along[side][on_edge[side]])])
        path = [tails[side], *stops]
        slivers += [(heads[side], path[i], path[i + 1]) for i in range(len(stops))]
    return np.array(slivers, dtype=np.intp).reshape(-1, 3)


# Holes: their covers, and whether each can be trusted.

# A hole is small up to this part of the whole surface.
_SMALL = 0.005
# A transom lies within this part of the length from an end.
_END = 0.12
_MAX_MATCHED_POINTS = 8000


def _rims(unmatched: Indices) -> Iterator[Indices]:
    """The open edges as simple loops, each running the way that its cover must."""
    onward = defaultdict(list)
    for tail, head in unmatched.tolist():
        onward[head].append(tail)
    for start in list(onward):
        path, seen = [start], {start: 0}
        while onward[path[-1]]:
            vertex = onward[path[-1]].pop()
            if vertex in seen:
                yield np.array(path[seen[vertex] :])
                while path[-1] != vertex:
                    del seen[path.pop()]
            else:
                seen[vertex] = len(path)
                path.append(vertex)


def cover(rim: Floats) -> Indices:
    """Faces that close a loop of points, whose y runs athwartships."""
    if len(rim) == 3:
        return np.array([[0, 1, 2]])
    rim = rim - rim.mean(axis=0)
    _, spread, axes = np.linalg.svd(rim, full_matrices=False)
    starboard = rim[:, 1] > (rim[:, 1].min() + rim[:, 1].max()) / 2
    crossings = np.flatnonzero(starboard != np.roll(starboard, 1))
    if spread[2] > 1e-4 * spread[0] and len(crossings) == 2 and len(rim) <= _MAX_MATCHED_POINTS:
        return _beams(rim, *crossings)
    flat = rim @ axes[:2].T
    if flat[:, 0] @ np.roll(flat[:, 1], -1) < flat[:, 1] @ np.roll(flat[:, 0], -1):
        flat[:, 0] *= -1
    return np.asarray(triangulate([np.ascontiguousarray(flat)]), dtype=np.intp).reshape(-1, 3)


def _beams(rim: Floats, start: int, end: int) -> Indices:
    """A cover straight across from side to side, which follows the sheer and turns down an open transom."""
    one = np.arange(start, end)
    other = np.arange(start - 1, end - 1 - len(rim), -1) % len(rim)
    i, j = matched_points(rim[one][:, ::2], rim[other][:, ::2]).T
    a, b = one[i], other[j]
    faces = np.concatenate(
        [np.column_stack([a[:-1], a[1:], b[1:]]), np.column_stack([a[:-1], b[1:], b[:-1]])]
    )
    return faces.compress((faces != np.roll(faces, 1, axis=1)).all(axis=1), axis=0)


def check_covers(covers: Sequence[Triangles], body: Triangles) -> list[str]:
    """Notes on the covers of an upright body. Any but a small hole, a deck or a transom is refused."""
    if not covers:
        return []
    low, high = bounds(body)
    limit = _SMALL * np.linalg.norm(area_vectors(body), axis=1).sum()
    notes, small = [], []
    for faces in covers:
        normal = area_vectors(faces)
        area = np.linalg.norm(normal, axis=1)
        where = area @ faces.mean(axis=1) / area.sum() if area.any() else faces[0, 0]
        x, _, z = ((faces.mean(axis=1) - low) / (high - low)).T
        deck = (normal[:, 2] > area / 2) & (z > 0.2)
        end = ~deck & (abs(normal[:, 0]) > area / 2) & (np.minimum(x, 1 - x) < _END)
        one_facet = len(faces) <= 2 and np.linalg.norm(normal.sum(axis=0)) > 0.9999 * area.sum()
        if area.sum() > limit and area[~deck & ~end].sum() <= limit:
            if area[deck].sum() > limit / 10:
                notes.append(
                    f"The open top ({area[deck].sum():.4g} m2) was closed from side to side and is taken as "
                    "watertight. Give an opening wherever water can come in."
                )
            if area[end].sum() > limit / 10:
                at = area[end] @ faces[end, :, 0].mean(axis=1) / area[end].sum()
                notes.append(
                    f"The open end at x {round(at, 2) + 0.0:g} ({area[end].sum():.4g} m2) was closed."
                )
        elif area.sum() <= limit or one_facet:
            small.append((area.sum(), point_text(where)))
        else:
            raise InputError(
                f"the surface has a hole of {area.sum():.4g} m2 around {point_text(where)}, too "
                "large to fill, "
                "and it is not a deck or a transom. Close it in the program that made the mesh."
            )
    if sum(area for area, _ in small) > 50 * limit:
        raise InputError(
            f"over a quarter of the surface is missing, in {len(small)} holes, the largest at "
            f"{max(small)[1]}. "
            "Export the mesh again as one closed body."
        )
    if small:
        count = "A hole was filled:" if len(small) == 1 else f"{len(small)} holes were filled, the largest"
        notes.append(f"{count} {max(small)[0]:.3g} m2 at {max(small)[1]}.")
    return notes
