"""A ship file's hull and spaces as plain triangles, for direct integration."""

from draftmark.files.toml import read_keys
from hull_tables.shapes import Size, cut_space, read_hull
from hull_tables.ship_file.ship import ShipFile


def shapes_of(path):
    """The hull, and the spaces by name."""
    keys = read_keys(path, ShipFile)
    hull = read_hull(keys.hull, path.parent, Size(keys.lpp, keys.breadth, keys.depth, keys.summer_draft))
    return hull.triangles, {space.name: cut_space(space, path.parent, hull) for space in keys.spaces}
