"""Reads a hull ship's shapes, and checks them against the ship file."""

from collections.abc import Sequence

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.context import BuildContext, Geometry, SpaceShape, errors_at
from hull_tables.geometry.immersion import is_symmetric, upright
from hull_tables.geometry.sections import deck_edge
from hull_tables.geometry.solid import Solid
from hull_tables.plausibility import check_ship
from hull_tables.service import Service
from hull_tables.shapes import Hull, cut_space, find_overlaps, read_hull
from hull_tables.ship_file.ship import HoldKeys, TankKeys
from onboard.condition import SEA_WATER
from onboard.wording import name_key

WATERTIGHT = "No openings are given, so the hull is taken as watertight at every heel."


def read_geometry(context: BuildContext) -> Geometry:
    keys = context.keys
    assert keys.hull
    with errors_at("[hull]"):
        hull = read_hull(keys.hull, context.folder, context.size)
    context.notes += hull.notes
    context.left_out += hull.left_out
    solid = Solid(hull.triangles, hull.effectiveness)
    mass, lcg, *_ = keys.lightship.total
    check_ship(context, hull)
    summer_volume = float(upright(solid, np.zeros(1), np.array([[keys.summer_draft]])).volume[0, 0])

    given = keys.deck_edge
    starboard, port = both_deck_edges(given) if given else deck_edge(solid, context.size, keys.summer_draft)
    service = Service(
        lpp=keys.lpp,
        breadth=keys.breadth,
        depth=keys.depth,
        light_volume=mass / SEA_WATER,
        light_lcg=lcg,
        summer_volume=summer_volume,
        deck=np.concatenate([starboard, port]),
    )
    particulars = context.particulars
    particulars["deck_edge"] = [side.round(4).tolist() for side in (starboard, port)]
    particulars["summer_displacement"] = round(summer_volume * SEA_WATER, 7)
    particulars["openings"] += [(point.name, point.at) for point in hull.points]
    if not particulars["openings"]:
        particulars["warnings"].append(WATERTIGHT)
    symmetric = is_symmetric(solid, service.millimetre)
    return Geometry(hull, solid, cut_spaces(context, keys.spaces, hull), service, symmetric)


def both_deck_edges(given: Sequence[Sequence[float]]) -> tuple[Floats, Floats]:
    """To starboard and to port. Points given for one side stand for both."""
    points = np.array(given)
    if (points[:, 1] >= 0).all() or (points[:, 1] <= 0).all():
        points = np.concatenate([points, points * [1, -1, 1]])
    return points[points[:, 1] >= 0], points[points[:, 1] <= 0]


def cut_spaces(context: BuildContext, given: Sequence[TankKeys | HoldKeys], hull: Hull) -> list[SpaceShape]:
    spaces = [_cut(context, keys, hull) for keys in given]
    named = {name_key(space.name) for space in spaces}
    spaces += [
        SpaceShape(it.name, Solid(it.triangles, it.permeability), True, it.density, it.fluid.lower())
        for it in hull.spaces
        if name_key(it.name) not in named
    ]
    overlaps = find_overlaps({space.name: space.solid.triangles for space in spaces})
    context.notes += [f"{overlap} Check their limits." for overlap in overlaps]
    return spaces


def _cut(context: BuildContext, keys: TankKeys | HoldKeys, hull: Hull) -> SpaceShape:
    is_tank = isinstance(keys, TankKeys)
    with errors_at(f'{"tank" if is_tank else "hold"} "{keys.name}"'):
        solid = Solid(cut_space(keys, context.folder, hull, context.notes), keys.permeability)
    if isinstance(keys, TankKeys):
        return SpaceShape(keys.name, solid, is_tank, keys.density, keys.kind, keys.sounding_at)
    return SpaceShape(keys.name, solid, is_tank, keys.density)
