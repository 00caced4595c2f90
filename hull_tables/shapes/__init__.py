"""Hulls, tanks and holds as closed, outward triangle meshes in the ship's axes."""

from hull_tables.shapes.hull import read_hull
from hull_tables.shapes.model import CriticalPoint, Hull, HullSpace, Size
from hull_tables.shapes.spaces import Overlap, cut_space, find_overlaps
from hull_tables.shapes.triangles import Triangles

__all__ = [
    "CriticalPoint",
    "Hull",
    "HullSpace",
    "Overlap",
    "Size",
    "Triangles",
    "cut_space",
    "find_overlaps",
    "read_hull",
]
