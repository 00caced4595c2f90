"""Hulls whose answers are known in closed form, and the files that hold them."""

import numpy as np

from hull_tables.shapes import Size, read_hull
from hull_tables.shapes.triangles import box_triangles
from hull_tables.ship_file.shapes import HullKeys

BARGE = Size(50, 10, 5)


def barge():
    return box_triangles([0, 50, -5, 5, 0, 5])


def quartered(triangles, times=1):
    for _ in range(times):
        a, b, c = triangles.transpose(1, 0, 2)
        ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
        quarters = ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))
        triangles = np.concatenate([np.stack(each, axis=1) for each in quarters])
    return triangles


def launch():
    """50 x 10 x 5 m, with a transom at x 0, a V bottom 2 m deep, and a pyramid of a bow from x 40."""
    ring = [(0, 0), (5, 2), (5, 5), (-5, 5), (-5, 2)]
    aft, fore = ([(x, y, z) for y, z in ring] for x in (0, 40))
    faces = [(aft[0], aft[i + 1], aft[i]) for i in (1, 2, 3)]
    for i, j in zip(range(5), (1, 2, 3, 4, 0), strict=True):
        faces += [(aft[i], aft[j], fore[j]), (aft[i], fore[j], fore[i]), (fore[i], fore[j], (50, 0, 5))]
    return np.array(faces, dtype=float)


LAUNCH_VOLUME = 40 * 40 + 40 * 10 / 3


def binary_stl(triangles, header=b""):
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = triangles
    return header.ljust(80) + len(triangles).to_bytes(4, "little") + facets.tobytes()


def text_stl(triangles):
    loops = (
        "".join("vertex {:.9e} {:.9e} {:.9e}\n".format(*corner) for corner in face) for face in triangles
    )
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
    return f"solid hull\n{facets}endsolid hull\n"


def hull_from(folder, content, size=BARGE, name="hull.csv", **keys):
    """The hull in a file of this text, these bytes or these triangles."""
    if isinstance(content, np.ndarray):
        content, name = binary_stl(content), "hull.stl"
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    key = "offsets" if name.endswith((".csv", ".txt")) else "mesh"
    return read_hull(HullKeys(**{key: name}, **keys), folder, size)


def table(rows):
    return "\n".join(",".join(map(str, row)) for row in rows) + "\n"


def said(hull, words):
    return any(words in note for note in hull.notes)


GHS = """Barge
L:164.04
P:M
\\ a comment
*
BOX
2
-100,4
0,0
10,0
10,10,0,0,DK
0,10
0.,5
0,0
10.,0
10,10
0,10
0,0
0,0,0
PROP, 1
5,1,1,1,1,1,1,1,1,1
*
WING
2
-10,4
2,0
12,0
12,4
2,4
0,4
2,0
12,0
12,4
2,4
**
HULL.C
0
1
0,0,0
BOX
**
WING.P
-1
.95
-20,0,1
WING
***
HULL
SALT WATER
1
1.025
0,0,0
1
HULL.C
***
FO1.P\\Fuel, port
FUEL OIL
4
.87
0,0,0
1
WING.P
2
-25,-5,1
-25,-5,10
*CRT
1, Vent P
-30,-9,12
****
"""
GHS_SIZE = Size(30.48, 6.096, 3.048)

LINES = """axis,name,stem,1,transom
length,station,0,60,120
heights,sheer,2-0-0,2-0-0,2-0-0
,chine,0-6-0,0-6-0,0-6-0
,keel,0-0-0,0-0-0,0-0-0
widths,sheer,1-0-0,1-6-0,2-0-0
,chine,1-0-0,1-6-0,2-0-0
,keel,0-0-0,0-0-0,0-0-0
"""
LINES_SIZE = Size(3.048, 1.22, 0.61)

POINTS = "0,3,aft\n0,0\n5,0\n5,5\n\n25,4,mid\n0,0\n5,0\n5,2.5\n5,5\n\n50,3,fore\n0,4\n5,4\n5,5\n"
