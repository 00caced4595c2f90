"""The triangles in an STL, OBJ or PLY file, just as they are."""

import io
import re
import warnings
from array import array
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from draftmark.files.text import decode, read_bytes
from hull_tables.shapes.foreign import refuse_by_content, refuse_by_ending
from hull_tables.shapes.triangles import MAX_COORDINATE, Triangles
from onboard.errors import InputError

SUFFIXES = (".stl", ".obj", ".ply")
_MAX_BYTES = 400 * 2**20
MAX_TRIANGLES = 2_000_000


def read_mesh(path: Path) -> Triangles:
    suffix = path.suffix.lower()
    refuse_by_ending(path)
    if suffix not in SUFFIXES:
        raise InputError("is not named .stl, .obj or .ply. Export the shape in one of those formats.", path)
    try:
        data = read_bytes(path, _MAX_BYTES)
        if suffix != ".stl" or _binary_count(data) is None:  # a binary STL file may begin with any words
            refuse_by_content(path, data)
        if suffix == ".obj":
            return _checked(_read_obj(decode(data)))
        return _checked(_read_stl(data) if suffix == ".stl" else _read_ply(data))
    except InputError as error:
        raise error.at(path) from None


def _checked(triangles: Triangles) -> Triangles:
    if not len(triangles):
        raise InputError("holds no faces. Export the shape as a mesh of triangles.")
    if len(triangles) > MAX_TRIANGLES:
        raise InputError(
            f"has {len(triangles):,} triangles, over the limit of {MAX_TRIANGLES:,}. Export a coarser mesh."
        )
    sound = (abs(triangles) <= MAX_COORDINATE).all(axis=(1, 2))
    if not sound.all():
        raise InputError(
            f"a corner is not a number, or is beyond {MAX_COORDINATE:g}. Export the file again.",
            place=f"triangle {np.argmin(sound) + 1}",
        )
    return triangles


# STL files, binary and text.

_HEADER = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_VERTEX = re.compile(rb"vertex[ \t]+(\S+)[ \t]+(\S+)[ \t]+(\S+)")
_FACET_END = re.compile(rb"endfacet", re.IGNORECASE)
_CHUNK = 2**22


def _binary_count(data: bytes) -> int | None:
    """The number of triangles, if `data` is as long as a binary file's header says."""
    count = int.from_bytes(data[80:_HEADER], "little")
    return count if 0 <= len(data) - _HEADER - count * _FACET.itemsize < _FACET.itemsize else None


def _read_stl(data: bytes) -> Triangles:
    """The facets. Their stored normals are not used: exporters leave them zero or wrong."""
    count = _binary_count(data)
    if count is not None:
        with np.errstate(invalid="ignore"):
            return np.frombuffer(data, _FACET, count, _HEADER)["corners"].astype(float)
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = decode(data).encode()
    if b"\0" in data[:1000]:
        promised = int.from_bytes(data[80:_HEADER], "little")
        held = max(0, len(data) - _HEADER) // _FACET.itemsize
        raise InputError(
            f"is incomplete or is not an STL file: its header gives {promised:,} triangles and it holds "
            f"{held:,}. Copy or export it again."
        )
    parts, start = [np.empty((0, 3, 3))], 0
    while start < len(data):  # in pieces, since a list of every number takes many times the file's size
        cut = _FACET_END.search(data, start + _CHUNK)
        end = cut.end() if cut else len(data)
        parts.append(_text_facets(data[start:end].lower(), first=sum(map(len, parts)) + 1))
        start = end
    if sum(map(len, parts)) and not re.search(rb"endsolid|endfacet\s*$", data[-1000:].lower()):
        raise InputError('is incomplete: it does not end with "endsolid". Copy or export it again.')
    return np.concatenate(parts)


def _text_facets(text: bytes, first: int) -> Triangles:
    facets = text.replace(b",", b".").split(b"endfacet")[:-1]
    corners = []
    for number, facet in enumerate(facets, first):
        try:
            found = [float(word) for vertex in _VERTEX.findall(facet) for word in vertex]
        except ValueError:
            found = []
        if len(found) != 9:
            raise InputError(
                "a facet needs three vertices of three numbers each. Export the file again.",
                place=f"facet {number}",
            )
        corners.append(found)
    return np.array(corners, dtype=float).reshape(-1, 3, 3)


# Wavefront OBJ files. Only the geometry is read, so no material or texture file is ever opened.

# Statements that add to the shape and cannot be followed.
_NOT_READ = {
    "surf": "holds NURBS surfaces, which cannot be read. Export the shape as a polygon mesh.",
    "call": "takes a part of the shape from another file. Export the whole shape as one file.",
}


def _read_obj(text: str) -> Triangles:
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


# PLY files.


def _read_ply(data: bytes) -> Triangles:
    import trimesh

    header, _, body = data.partition(b"end_header")
    counts = {name: int(count) for name, count in re.findall(rb"element\s+(\w+)\s+(\d{1,12})", header)}
    if counts.get(b"tristrips"):
        raise InputError("holds triangle strips, which cannot be read. Export the shape as plain triangles.")
    damaged = InputError("is damaged or is not in PLY format. Copy or export it again.")
    if re.search(rb"format\s+ascii", header) and len(body.strip().splitlines()) != sum(counts.values()):
        raise damaged
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            mesh = trimesh.load_mesh(io.BytesIO(data), file_type="ply", process=False, skip_materials=True)
            triangles = np.asarray(mesh.vertices[mesh.faces], dtype=float).reshape(-1, 3, 3)
    except Exception:  # trimesh lets every kind of error out of a damaged file
        raise damaged from None
    if len(triangles) and (mesh.faces.min() < 0 or len(triangles) < counts.get(b"face", 0)):
        raise damaged
    return triangles
