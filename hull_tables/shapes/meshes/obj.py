"""Wavefront OBJ files. Only the geometry is read, so no material or texture file is ever opened."""

from array import array
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hull_tables.shapes.model import Triangles
from onboard.errors import InputError

# Statements that add to the shape and cannot be followed.
_NOT_READ = {
    "surf": "holds NURBS surfaces, which cannot be read. Export the shape as a polygon mesh.",
    "call": "takes a part of the shape from another file. Export the whole shape as one file.",
}


def read_obj(text: str) -> Triangles:
    """The faces of every object and group. A negative index counts back from its own line."""
    coordinates, corners = array("d"), array("q")
    highest = (0, 0)  # the greatest index, and its line: a face may stand before its vertices
    for number, (word, *values) in _statements(text):
        if word in _NOT_READ:
            raise InputError(_NOT_READ[word], place=f"line {number}")
        try:
            if word == "v":
                x, y, z = (float(value.replace(",", ".")) for value in values[:3])
                coordinates.extend((x, y, z))
            elif word in ("f", "fo"):
                face = [_index(value, len(coordinates) // 3) for value in values]
                highest = max(highest, (max(face), number))
                for second, third in pairwise(face[1:]):
                    corners.extend((face[0], second, third))
        except (ValueError, OverflowError):
            raise _damaged(number) from None
    if corners and highest[0] >= len(coordinates) // 3:
        raise _damaged(highest[1])
    return np.array(coordinates).reshape(-1, 3)[np.array(corners, dtype=np.intp)].reshape(-1, 3, 3)


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    begun = ""
    for number, line in enumerate([*text.split("\n"), ""], 1):
        line = begun + line.partition("#")[0].rstrip()
        begun = line[:-1] + " " if line.endswith("\\") else ""
        if not begun and (words := line.lower().split()):
            yield number, words


def _index(corner: str, vertices_so_far: int) -> int:
    given = int(corner.partition("/")[0])
    index = given + vertices_so_far if given < 0 else given - 1
    if index < 0:
        raise ValueError(corner)
    return index


def _damaged(line: int) -> InputError:
    return InputError("is damaged or is not in OBJ format. Copy or export it again.", place=f"line {line}")
