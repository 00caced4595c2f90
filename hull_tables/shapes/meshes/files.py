"""The triangles in an STL, OBJ or PLY file, just as they are."""

import io
import re
import warnings
from pathlib import Path

import numpy as np

from hull_tables.reading.text import decode, read_bytes
from hull_tables.shapes.foreign import refuse_by_content, refuse_by_ending
from hull_tables.shapes.meshes.obj import read_obj
from hull_tables.shapes.meshes.stl import binary_count, read_stl
from hull_tables.shapes.model import MAX_COORDINATE, Triangles
from onboard.errors import InputError

SUFFIXES = (".stl", ".obj", ".ply")
MAX_BYTES = 400 * 2**20
MAX_TRIANGLES = 2_000_000


def read_mesh(path: Path) -> Triangles:
    suffix = path.suffix.lower()
    refuse_by_ending(path)
    if suffix not in SUFFIXES:
        raise InputError("is not named .stl, .obj or .ply. Export the shape in one of those formats.", path)
    try:
        data = read_bytes(path, MAX_BYTES)
        if suffix != ".stl" or binary_count(data) is None:  # a binary STL file may begin with any words
            refuse_by_content(path, data)
        if suffix == ".obj":
            return _checked(read_obj(decode(data)))
        return _checked(read_stl(data) if suffix == ".stl" else _read_ply(data))
    except InputError as error:
        raise error.at(path) from None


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
