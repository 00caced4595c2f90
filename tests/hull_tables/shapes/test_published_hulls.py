"""Hull files from other projects, read as they are with nothing but their particulars."""

import numpy as np
import pytest
from pytest import approx

from hull_tables.shapes import Size, read_hull
from hull_tables.shapes.triangles import bounds, enclosed_volume
from hull_tables.ship_file.shapes import HullKeys
from onboard.errors import InputError
from tests.hull_tables.shapes.forms import hull_from
from tests.hull_tables.shapes.hydro import upright
from tests.support.data import shared


def hull(name, *particulars):
    path = shared(name)
    return read_hull(HullKeys(mesh=path.name), path.parent, Size(*particulars))


def test_dtmb_5415_needs_nothing_done():
    found = hull("dtmb5415/dtmb5415.stl", 142, 19.06, 12)
    assert found.notes == ()
    assert upright(found.triangles, 6.15).volume == approx(8386.5, abs=0.1)


def test_kcs():
    found = upright(hull("kcs/KCS.stl", 230, 32.2, 19).triangles, 10.8)
    assert (found.volume, found.area, found.wetted) == approx((52002, 6150, 9547), rel=2e-4)
    assert (found.lcb, found.kb, found.inertia / found.volume) == approx((111.59, 5.909, 9.036), abs=0.005)


def test_wigley():
    found = upright(hull("wigley/wigley.stl", 1, 0.1, 0.1025).triangles, 0.0625)
    assert (found.volume, found.inertia / found.volume) == approx((0.00277778, 0.0137143), rel=0.004)
    assert (found.area, found.kb, found.lcb, found.wetted) == approx(
        (0.0666667, 0.0390625, 0.5, 0.14874), rel=1e-3
    )


def test_ghs_files():
    assert enclosed_volume(hull("ghs-gf/hull_30fr.gf", 100, 20, 10).triangles) == approx(14658, rel=0.003)
    assert enclosed_volume(hull("ghs-gf/skegs_only.GF", 75, 23.66, 5).triangles) == approx(3.260, abs=0.002)


def test_section_points():
    triangles = hull("offsets-section-points/SecLine.dat.txt", 110, 17.7, 9).triangles
    for draft, volume, lcb in ((1, 1211.3, 56.050), (3, 4030.9, 56.529), (5, 7055.0, 56.733)):
        found = upright(triangles, draft)
        assert found.volume == approx(volume, rel=0.0025)
        assert found.lcb == approx(lcb, abs=0.02)


@pytest.mark.parametrize(
    ("name", "length", "breadth", "depth"),
    [
        ("Cartopper", 138 * 0.0254, 48.25 * 0.0254, 0.41),
        ("ChesapeakBaySharpie", 168 * 0.0254, 58.25 * 0.0254, 0.64),
        ("GokstadShip", 1440 * 0.016, 309.8 * 0.016, 2.0),
        ("SportDory", 21 * 8 * 0.0254, 6.06 * 8 * 0.0254, 0.48),
    ],
)
def test_boat_tables(name, length, breadth, depth):
    triangles = hull(
        f"offsets-feet-inches-eighths/{name}.csv", round(length, 1), round(breadth, 1), depth
    ).triangles
    assert np.ptp(bounds(triangles), axis=0)[:2] == approx((length, breadth))
    low, high = (upright(triangles, part * depth) for part in (0.5, 0.9))
    assert low.area < high.area
    assert high.lcf < 0.51 * length


@pytest.mark.parametrize(
    ("name", "particulars"), [("dtmb5415/dtmb5415.stl", (142, 19.06, 12)), ("kcs/KCS.stl", (230, 32.2, 19))]
)
def test_real_hulls_turned_about_are_refused(tmp_path, name, particulars):
    right, size = hull(name, *particulars).triangles, Size(*particulars)
    for wrong, message in (
        (right * [-1, 1, 1] + [size.lpp, 0, 0], "bow aft and the stern forward"),
        (right * [1, 1, -1] + [0, 0, size.depth], "upside down"),
        (right[..., [0, 2, 1]], r'up = "\+y"'),
        (right - [size.lpp / 2, 0, 0], "perpendiculars"),
        (right * 1000, 'units = "mm"$'),
    ):
        with pytest.raises(InputError, match=message):
            hull_from(tmp_path, wrong, size)
