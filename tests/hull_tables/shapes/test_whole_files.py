"""Nothing that changes a hull's volume or place is passed over, and a format that is not read says so."""

import numpy as np
import pytest
from pytest import approx

from hull_tables.shapes import Size
from hull_tables.shapes.triangles import bounds, enclosed_volume
from onboard import Condition, InputError, Ship, assess
from tests.hull_tables.shapes.forms import GHS, GHS_SIZE, barge, binary_stl, hull_from, said, text_stl
from tests.hull_tables.shapes.hydro import upright
from tests.support.tables import built_from

FT3 = 0.3048**3
SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
FIN, BOX = (5, 45, -1, 1, -1, 0), (0, 50, -5, 5, 0, 5)


def corners(box):
    return [f"{x} {y} {z}\n" for x in box[:2] for y in box[2:4] for z in box[4:]]


def obj(box, first):
    faces = "".join("f " + " ".join(str(first + i) for i in side) + "\n" for side in SIDES)
    return "o part\n" + "".join("v " + corner for corner in corners(box)) + faces


def ply(faces, count, element="face"):
    head = "ply\nformat ascii 1.0\nelement vertex 16\nproperty float x\nproperty float y\nproperty float z\n"
    head += f"element {element} {count}\nproperty list uchar int vertex_indices\nend_header\n"
    rows = [" ".join(map(str, (len(face), *face))) + "\n" for face in faces]
    return head + "".join(corners(BOX) + corners(FIN) + rows)


BOTH = [*SIDES, *(tuple(i + 8 for i in side) for side in SIDES)]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.obj", obj(FIN, -8) + obj(BOX, -8)),
        ("a.obj", obj(BOX, 1) + obj(FIN, -8)),
        ("a.obj", (obj(FIN, -8) + obj(BOX, 9)).replace("f 9 ", "f 9 \\\n").replace("v 0 ", "v 0,0 ")),
        ("a.ply", ply(BOTH, 12)),
        ("a.ply", ply([(0, 1, 3), (0, 3, 2), *BOTH[1:]], 13)),
    ],
    ids=range(5),
)
def test_every_part_of_a_mesh_counts(tmp_path, name, text):
    found = upright(hull_from(tmp_path, text, name=name).triangles, 1.84)
    assert (found.volume, found.kb) == approx((1000, (920 * 0.92 - 80 * 0.5) / 1000))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.obj", obj(BOX, -9), "line 10.*damaged"),
        ("a.obj", obj(BOX, 0), "line 10.*damaged"),
        ("a.obj", obj(BOX, 1) + "surf 0 1 0 1 1 2 3 4\n", "line 16.*NURBS"),
        ("a.obj", obj(BOX, 1) + "call keel.obj\n", "another file"),
        ("a.ply", ply(SIDES, 12), "damaged"),
        ("a.ply", ply(BOTH, 6), "damaged"),
        ("a.ply", ply(SIDES, 6, "tristrips"), "strips"),
    ],
    ids=range(7),
)
def test_a_mesh_that_would_lose_a_part_is_refused(tmp_path, name, text, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, text, name=name)


POINTS = "0.0 1.0 2.0\n" * 800
FOREIGN = {
    "VRML": (".wrl", "#VRML V2.0 utf8\nShape { point [\n" + POINTS),
    "WAMIT": (".gdf", "Barge\n1.0 9.80665 ULEN GRAV\n0 1 ISX ISY\n200\n" + POINTS),
    "Nemoh": (".mar", "2 1\n1 0.0 1.0 -2.0\n2 1.0 1.0 -2.0\n0 0 0 0\n"),
    "IGES": (".igs", "Hull".ljust(72) + "S      1\n"),
    "STEP": (".step", "ISO-10303-21;\nHEADER;\n"),
    "Rhino": (".3dm", "3D Geometry File Format       70\0\0"),
    "AutoCAD": (".dxf", "  0\nSECTION\n  2\nHEADER\n"),
    "FREE!ship": (".fbm", "\t\0\0\0FREE!ship\0"),
}


@pytest.mark.parametrize("ending", [None, ".dat", ".stl"])
@pytest.mark.parametrize("kind", FOREIGN)
def test_a_format_that_is_not_read_is_named(tmp_path, kind, ending):
    own, text = FOREIGN[kind]
    with pytest.raises(InputError, match=f"{kind}.*cannot be read. Export the hull as STL"):
        hull_from(tmp_path, text, name="hull" + (ending or own))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (text_stl(barge()), r"with \.stl"),
        (obj(BOX, 1), r"with \.obj"),
        ("panel a b c\n" * 900, "another program"),
    ],
    ids=range(3),
)
def test_a_text_file_that_holds_no_offsets(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, text, name="hull.txt")


def test_a_binary_stl_may_begin_with_any_words(tmp_path):
    hull = hull_from(tmp_path, binary_stl(barge(), b"AutoCAD Binary STL"), name="a.stl")
    assert enclosed_volume(hull.triangles) == approx(2500)


def with_components(part, *components):
    """Each is an effectiveness and a shift of the shape WING, which holds 400 ft3."""
    records = "".join(f"**\nC{n}\n1\n{it}\n{shift}\nWING\n" for n, (it, shift) in enumerate(components))
    names = "".join(f"C{n}\n" for n in range(len(components)))
    text = GHS.replace(f"\n1\n{part}\n", f"\n{len(components) + 1}\n{part}\n{names}")
    return text.replace("***\nHULL\n", records + "***\nHULL\n")


def test_a_hulls_effectiveness_multiplies_its_volume_and_waterplane(tmp_path):
    (tmp_path / "a.gf").write_text(GHS.replace("HULL.C\n0\n1\n", "HULL.C\n0\n1.02\n"))
    text = "name = 'Box'\nlpp = 100\nbreadth = 20\ndepth = 10\nsummer_draft = 7\n"
    text += f"hull = {{ mesh = '{tmp_path / 'a.gf'}', units = 'm' }}\n"
    ship = Ship.open(built_from(text + "lightship = { mass = 8200, lcg = 50, vcg = 5 }"))
    result, draft = assess(Condition(ship)), 4 / 1.02
    assert (result.draft_aft, result.draft_fore) == approx((draft, draft), abs=0.002)
    assert result.gm == approx(draft / 2 + 20**2 / 12 / draft - 5, abs=0.005)
    assert ship.spaces[0].kind == "fuel oil"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (with_components("HULL.C", (0.95, "-50,0,-4")), '"C0" has an effectiveness of 0.95'),
        (GHS.replace("\n1\nHULL.C\n", "\n1\nHULL.C\nWING.P\n"), "more components than its count"),
        (GHS.replace("*CRT", "****\n*CRT"), "follow the end mark"),
    ],
    ids=range(3),
)
def test_a_ghs_file_that_would_lose_a_part_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, text, GHS_SIZE, "a.gf")


def test_a_body_that_stands_in_a_deducted_well_counts(tmp_path):
    text = with_components("HULL.C", (-1, "-50,-7,0"), (1, "-50,-7,2"))
    hull = hull_from(tmp_path, text, GHS_SIZE, "a.gf")
    assert enclosed_volume(hull.triangles) == approx((20000 - 200) * FT3)


def test_a_partial_deduction_from_a_tank_takes_only_its_share(tmp_path):
    text = with_components("WING.P", (-0.25, "-20,-12,1")).replace("-20,0,1", "-20,2,1")
    (tank,) = hull_from(tmp_path, text, GHS_SIZE, "a.gf").spaces
    assert enclosed_volume(tank.triangles) * tank.permeability == approx(400 * (0.95 - 0.25) * FT3)


def test_a_component_in_no_part_is_named(tmp_path):
    text = GHS.replace("***\nHULL\n", "**\nSKEG\n1\n1\n0,0,0\nWING\n***\nHULL\n")
    assert said(hull_from(tmp_path, text, GHS_SIZE, "a.gf"), "SKEG")


def test_twin_hulls_each_have_the_files_tanks_and_points(tmp_path):
    hull = hull_from(tmp_path, GHS, Size(100, 60, 10), "a.gf", units="m", twin_spacing=40)
    assert [point.at for point in hull.points] == [(30, 11, 12), (30, -11, 12)]
    assert np.array([bounds(it.triangles) for it in hull.spaces])[..., 1].tolist() == [[10, 18], [-18, -10]]
