"""Unions and cuts of closed meshes, by manifold3d."""

from collections.abc import Sequence

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType

from hull_tables.arrays import Floats
from hull_tables.shapes.triangles import Triangles, area_vectors, bounds, point_text, weld
from onboard.errors import InputError

_PROBES = 1000
_TOUCHING = 1e-3  # of a body's volume


def to_solid(triangles: Triangles) -> Manifold:
    vertices, faces = weld(triangles)
    try:
        return Manifold(Mesh64(vertices, faces.astype(np.uint64)))
    except ManifoldError:
        raise InputError(
            "the surface does not enclose a solid. Export it again as one closed body."
        ) from None


def to_triangles(solid: Manifold) -> Triangles:
    mesh = solid.to_mesh64()
    vertices = np.asarray(mesh.vert_properties, dtype=float)[:, :3]
    return vertices[np.asarray(mesh.tri_verts, dtype=np.intp)].reshape(-1, 3, 3)


def union(parts: Sequence[Triangles]) -> Triangles:
    """What is inside any of `parts`."""
    if len(parts) == 1:
        return parts[0]
    return to_triangles(Manifold.batch_boolean([to_solid(part) for part in parts], OpType.Add))


def net_solid(parts: Sequence[Triangles], less: Sequence[Triangles]) -> Triangles:
    """What is inside more of `parts` than of `less`, so that a body which stands in a well is kept."""
    if not less:
        return union(parts)
    once, twice = Manifold(), Manifold()
    for solid in map(to_solid, parts):
        shared = once ^ solid
        if shared.volume() > _TOUCHING * solid.volume():
            twice += shared
        once += solid
    for solid in map(to_solid, less):
        once, twice = (once - solid) + twice, twice - solid
    return to_triangles(once)


def simplified(triangles: Triangles, tolerance: float) -> Triangles:
    """Fewer triangles, whose surface passes within `tolerance` of 99 in 100 probes on the old one."""
    solid = to_solid(triangles)
    outside, inside = _probes(triangles, tolerance)
    for allowance in (4, 2, 1):  # manifold3d moves a smooth surface by about a quarter of what it is allowed
        fewer = solid.simplify(allowance * tolerance)
        moved = (np.array(fewer.winding_number(outside)) != 0) | (np.array(fewer.winding_number(inside)) != 1)
        if moved.mean() <= 0.01:
            return to_triangles(fewer)
    return triangles


def refuse_self_crossing(triangles: Triangles) -> None:
    """Probes both sides of the surface for space that would count twice, or negatively."""
    probes = np.concatenate(_probes(triangles, 1e-5 * float(np.ptp(bounds(triangles), axis=0).max())))
    winding = np.array(to_solid(triangles).winding_number(probes))
    wrong = probes[(winding < 0) | (winding > 1)]
    if len(wrong) > _PROBES // 100:
        raise InputError(
            f"the surface passes through itself around {point_text(wrong[len(wrong) // 2])}, so its volume is not "
            "defined. Unite its bodies in the program that made it."
        )


def _probes(triangles: Triangles, distance: float) -> tuple[Floats, Floats]:
    """Points spread evenly over the surface, at `distance` outside it and inside it."""
    normal = area_vectors(triangles)
    area = np.linalg.norm(normal, axis=1)
    picked = np.searchsorted(np.cumsum(area), (np.arange(_PROBES) + 0.5) / _PROBES * area.sum())
    weights = np.random.default_rng(0).dirichlet(np.ones(3), _PROBES)
    on_surface = np.einsum("ij,ijk->ik", weights, triangles[picked])
    step = normal[picked] / area[picked, None] * distance
    return on_surface + step, on_surface - step
