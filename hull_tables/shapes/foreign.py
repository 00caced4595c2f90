"""Formats that hulls are kept in and that are not read, known by a file's ending or by how it begins."""

import re
from pathlib import Path
from typing import NamedTuple

from onboard.errors import InputError

_AS_MESH = "Export the hull as STL, OBJ or PLY."
_AS_MESH_OR_OFFSETS = "Export the hull as STL, or as a table of offsets."
_UP_TO_DECK = "Export the hull as STL, OBJ or PLY, up to the deck: a panel model often ends at the waterline."
_TYPE_IT = "Type the offsets into a CSV file or an XLSX workbook."
_NUMBER = rb"[-+]?[\d.]+(?:[ed][-+]?\d+)?"
_HEAD = 4096


class Format(NamedTuple):
    """`begins` is matched from the start of the file, whatever the case."""

    name: str
    endings: str
    begins: bytes = b""
    remedy: str = _AS_MESH


_FORMATS = (
    Format("a VRML file", ".wrl .wrz .vrml .iv", rb"\s*#(VRML|Inventor)"),
    Format("an X3D file", ".x3d .x3dv", rb"#X3D|\s*<.*<X3D"),
    Format("an IGES file", ".igs .iges", rb"[^\n]{72}S[ 0]{6}1\s"),
    Format("a STEP or IFC file", ".stp .step .ifc", rb"\s*ISO-10303"),
    Format("a Rhino model", ".3dm", rb"3D Geometry File Format"),
    Format(
        "an AutoCAD drawing", ".dxf .dwg", rb"AC10\d\d\0|AutoCAD Binary|\s*(999\s[^\0]*?)?0\s+SECTION\s+2\s"
    ),
    Format("a FREE!ship or DELFTship model", ".fbm .ftm .fef", rb"....FREE!ship", _AS_MESH_OR_OFFSETS),
    Format("a Maxsurf design", ".msd .hmd", remedy=_AS_MESH_OR_OFFSETS),
    Format("a MultiSurf model", ".ms2", remedy=_AS_MESH_OR_OFFSETS),
    Format("an IMSA hull file", ".idf", rb"\s*\$IDF\s", _AS_MESH_OR_OFFSETS),
    Format(
        "a WAMIT panel file",
        ".gdf",
        rb"[^\n]*\n *%s[ \t,]+(9\.[78]|32\.[12])[^\n]*\n\s*-?[01][ \t,]+-?[01]\b[^\n]*\n\s*\d+[ \t]*([a-z!#\r\n])"
        % _NUMBER,
        _UP_TO_DECK,
    ),
    Format(
        "a Nemoh panel file",
        ".mar .nemoh",
        rb"\s*2[ \t]+[01]\s*\n\s*1([ \t]+%s){3}\s*\n\s*2([ \t]+%s){3}\s" % (_NUMBER, _NUMBER),
        _UP_TO_DECK,
    ),
    Format("a HAMS or HydroStar panel file", ".pnl .hst", rb"[\s-]*Hull Mesh File", _UP_TO_DECK),
    Format("a Gmsh mesh", ".msh", rb"\s*\$MeshFormat"),
    Format("a VTK mesh", ".vtk .vtp .vtu", rb"# vtk DataFile|\s*(<\?xml[^>]*>\s*)?<VTKFile"),
    Format("a finite-element model", ".nas .bdf .inp .unv .fem .med"),
    Format("an OFF mesh", ".off", rb"\s*C?OFF\s+\d+\s+\d+\s+\d+\s"),
    Format("a 3MF or AMF file", ".3mf .amf", rb"PK\x03\x04.*3D/3dmodel|\s*<.*<amf"),
    Format("a glTF file", ".glb .gltf", rb"glTF[\x01\x02]"),
    Format("a 3D scene", ".fbx .dae .3ds .blend .skp .usdz", rb"Kaydara FBX|BLENDER[-_]|\s*<.*<COLLADA"),
    Format("a CAD model", ".sat .sab .x_t .x_b .brep .fcstd .sldprt .ipt .f3d .catpart .prt .scad"),
    Format("a PDF file or a picture", ".pdf .png .jpg .jpeg .tif .tiff", rb"%PDF-|\x89PNG", _TYPE_IT),
    Format("a packed file", ".zip .gz .7z .rar", rb"\x1f\x8b\x08", "Unpack it, and name the file inside."),
)
_MESHES = {
    ".stl": rb"\s*solid\b[^\n]*\n\s*facet\s",
    ".ply": rb"ply\s+format\s",
    ".obj": rb"(.*\n)?(v([ \t]+%s){3,7}\s*\n){3}" % _NUMBER,
}


def refuse_by_ending(path: Path) -> None:
    for known in _FORMATS:
        if path.suffix.lower() in known.endings.split():
            raise _refusal(known, path)


def refuse_by_content(path: Path, data: bytes) -> None:
    """Also refuses a mesh whose name has another format's ending."""
    head = data[:_HEAD].removeprefix(b"\xef\xbb\xbf")
    for known in _FORMATS:
        if known.begins and re.match(known.begins, head, re.IGNORECASE | re.DOTALL):
            raise _refusal(known, path)
    for ending, begins in _MESHES.items():
        if path.suffix.lower() != ending and re.match(begins, head, re.IGNORECASE | re.DOTALL):
            raise InputError(f"is a mesh in {ending[1:].upper()} format. End its name with {ending}.", path)


def _refusal(known: Format, path: Path) -> InputError:
    return InputError(f"is {known.name}, a format that cannot be read. {known.remedy}", path)
