import numpy as np
import pytest
import trimesh
from pytest import approx

from hull_tables.shapes import Size
from hull_tables.shapes import mesh_files as files
from hull_tables.shapes.triangles import area_vectors, box_triangles, enclosed_volume
from onboard.errors import InputError
from tests.hull_tables.shapes.forms import (
    LAUNCH_VOLUME,
    barge,
    binary_stl,
    hull_from,
    launch,
    quartered,
    said,
    text_stl,
)
from tests.hull_tables.shapes.hydro import upright

QUADS = """# a box\r
mtllib absent.mtl
o box
v 0 -5 0\nv 0 -5 5\nv 0 5 0\nv 0 5 5\nv 50 -5 0\nv 50 -5 5\nv 50 5 0\nv 50 5 5
vt 0 0\nvn 0 0 1
usemtl one
f 1/1/1 2/1/1 4/1/1 3/1/1\nf 5//1 7//1 8//1 6//1\nf 1 5 6 2
g rest
f -6 -5 -1 -2\nf 1 3 7 5\nf 2 6 8\nf 2 8 4
"""


def exported(kind, **options):
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(barge())).export(file_type=kind, **options)


def assert_is_the_barge(hull):
    found = upright(hull.triangles, 3)
    assert (found.volume, found.lcb, found.kb, found.wetted) == approx((1500, 25, 1.5, 860), rel=1e-4)
    assert enclosed_volume(hull.triangles) == approx(2500, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.stl", binary_stl(barge(), b"solid, says this binary file")),
        ("a.STL", text_stl(barge()).upper().replace("\n", "\r\n")),
        ("a.stl", text_stl(barge()).replace(".", ",").encode("utf-16")),
        ("a.stl", text_stl(barge()[:5]) + text_stl(barge()[5:])),
        ("a.obj", QUADS),
        ("a.ply", exported("ply")),
        ("a.ply", exported("ply", encoding="ascii")),
    ],
    ids=range(7),
)
def test_formats(tmp_path, name, content):
    hull = hull_from(tmp_path, content, name=name)
    assert_is_the_barge(hull)
    assert hull.notes == ()


def test_an_inside_out_barge_is_mended_and_says_so(tmp_path):
    hull = hull_from(tmp_path, barge()[:, ::-1])
    assert_is_the_barge(hull)
    assert said(hull, "inside out")


def without(triangles, unwanted):
    return triangles[~unwanted(*triangles.transpose(2, 0, 1)).all(axis=1)]


FINE = quartered(barge(), 4)
RANDOM = np.random.default_rng(1)
BULKHEAD = box_triangles([25, 26, -5, 5, 0, 5])[::6]
FAULTS = {
    "reversed": (np.where(RANDOM.random((len(FINE), 1, 1)) < 0.5, FINE, FINE[:, ::-1]), "reversed"),
    "open deck": (without(FINE, lambda x, y, z: z == 5), "open top (500 m2)"),
    "open deck, inside out": (without(barge(), lambda x, y, z: z == 5)[:, ::-1], "open top"),
    "open deck and transom": (
        without(without(FINE, lambda x, y, z: z == 5), lambda x, y, z: x == 0),
        "open end",
    ),
    "coarse, open deck and transom": (
        without(without(barge(), lambda x, y, z: z == 5), lambda x, y, z: x == 0),
        "open end",
    ),
    "holes": (FINE[RANDOM.random(len(FINE)) > 0.02], "holes were filled"),
    "one face missing": (np.delete(barge(), 8, axis=0), "hole was filled"),
    "closed half": (box_triangles([0, 50, 0, 5, 0, 5]), "mirrored"),
    "open port half": (without(without(FINE, lambda x, y, z: y >= 0), lambda x, y, z: z == 5), "mirrored"),
    "loose corners": (FINE + RANDOM.normal(0, 2e-5, FINE.shape), "Cracks"),
    "patches of different fineness": (np.concatenate([quartered(barge()[:6], 2), barge()[6:]]), "Cracks"),
    "very different fineness": (np.concatenate([quartered(barge()[:6], 6), barge()[6:]]), "Cracks"),
    "twice": (np.concatenate([FINE, FINE]), "counts once"),
    "each face twice": (np.repeat(FINE, 2, axis=0), "Repeated"),
    "two-sided": (np.stack([FINE, FINE[:, ::-1]], axis=1).reshape(-1, 3, 3), "Repeated"),
    "inner shell": (np.concatenate([barge(), box_triangles([9, 19, -2, 2, 1, 3])]), "80 m3"),
    "inner void": (np.concatenate([barge(), box_triangles([9, 19, -2, 2, 1, 3])[:, ::-1]]), "80 m3"),
    "overlapping": (np.concatenate([box_triangles([x, x + 30, -5, 5, 0, 5]) for x in (0, 20)]), "500 m3"),
    "touching": (np.concatenate([box_triangles([x, x + 25, -5, 5, 0, 5]) for x in (0, 25)]), "2 shells"),
    "loose bulkhead": (np.concatenate([barge(), BULKHEAD]), "Loose surfaces"),
    "joined bulkhead": (np.concatenate([quartered(barge()), quartered(BULKHEAD)]), "Loose surfaces"),
    "one end shared": (np.concatenate([barge(), box_triangles([0, 20, -5, 5, 0, 5])]), "counts once"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_safe_repairs(tmp_path, fault):
    triangles, words = FAULTS[fault]
    hull = hull_from(tmp_path, triangles)
    assert_is_the_barge(hull)
    assert said(hull, words), hull.notes


def test_an_open_deck_follows_the_sheer(tmp_path):
    hull = without(FINE, lambda x, y, z: z == 5)
    hull[..., 2] *= 1 + 0.2 * abs(hull[..., 0] / 25 - 1)
    assert enclosed_volume(hull_from(tmp_path, hull).triangles) == approx(2500 * 1.1)


def test_twin_hulls_stay_apart(tmp_path):
    twins = np.concatenate([box_triangles([0, 50, y, y + 2, 0, 5]) for y in (-5, 3)])
    for triangles in (twins, twins[12:], without(twins, lambda x, y, z: z == 5)):
        assert upright(hull_from(tmp_path, triangles).triangles, 2).inertia == approx(2 * (400 / 12 + 1600))


def test_a_fine_mesh_is_simplified_without_moving_it(tmp_path):
    hull = hull_from(tmp_path, quartered(launch(), 6))
    assert len(hull.triangles) < 1000 and said(hull, "simplified")
    assert enclosed_volume(hull.triangles) == approx(LAUNCH_VOLUME, rel=1e-4)
    assert np.linalg.norm(area_vectors(hull.triangles).sum(axis=0)) < 1e-9


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (
            "a.stl",
            binary_stl(without(FINE, lambda x, y, z: (z == 0) & (x <= 25))),
            "250 m2 around x 12.5, y 0, z 0",
        ),
        ("a.stl", binary_stl(without(FINE, lambda x, y, z: y == 5)), "hole of 250 m2"),
        ("a.stl", binary_stl(barge())[:-70], "gives 12 triangles and it holds 10"),
        ("a.stl", text_stl(barge())[:-200], "is incomplete"),
        ("a.stl", text_stl(barge()).replace("e+00", "x", 1), "facet 1"),
        ("a.stl", binary_stl(np.where(barge() == 50, np.nan, barge())), "triangle 2"),
        ("a.stl", "", "no faces"),
        ("a.obj", QUADS + "f 1 2 99\n", "damaged"),
        ("a.ply", exported("ply")[:-9], "damaged"),
        ("a.igs", "", "Export the hull as STL"),
    ],
    ids=range(10),
)
def test_faults_are_named(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message) as caught:
        hull_from(tmp_path, content, name=name)
    assert name in str(caught.value)


def test_a_surface_through_itself_is_refused(tmp_path):
    folded = FINE.copy()
    folded[..., 2] = np.where(folded[..., 0] > 40, 5 - folded[..., 2], folded[..., 2])
    with pytest.raises(InputError, match="through itself"):
        hull_from(tmp_path, folded, Size(50, 10, 5), up="z")


def test_the_limit_on_triangles(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_TRIANGLES", 11)
    with pytest.raises(InputError, match="limit of 11"):
        hull_from(tmp_path, barge())
