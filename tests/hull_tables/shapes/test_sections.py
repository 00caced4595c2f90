"""Boatbuilders' tables, section points and GHS geometry files."""

import numpy as np
import pytest
from pytest import approx

from hull_tables.shapes import Size
from hull_tables.shapes.triangles import bounds, enclosed_volume
from onboard.errors import InputError
from tests.hull_tables.shapes.forms import GHS, GHS_SIZE, LINES, LINES_SIZE, POINTS, hull_from, said, table
from tests.hull_tables.shapes.hydro import upright

FT = 0.3048


@pytest.mark.parametrize("turned", [False, True])
def test_feet_inches_eighths_with_the_bow_first(tmp_path, turned):
    rows = [line.split(",") for line in LINES.splitlines()]
    hull = hull_from(tmp_path, table(zip(*rows, strict=True) if turned else rows), LINES_SIZE)
    found = upright(hull.triangles, 1)
    assert found.volume == approx(10 * 3 * 1.75 * FT**3)
    assert found.lcb == approx(10 * (4 + 2 * 2) / (3 * (4 + 2)) * FT)


def test_heights_measured_downward(tmp_path):
    text = LINES.replace("sheer,2-0-0,2-0-0,2-0-0", "sheer,0-1-0,0-1-0,0-1-0").replace("0-6-0", "1-7-0")
    text = text.replace("keel,0-0-0,0-0-0,0-0-0", "keel,2-1-0,2-1-0,2-1-0", 1)
    assert upright(hull_from(tmp_path, text, LINES_SIZE).triangles, FT / 2).volume == approx(7.5 * FT**3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1-6-0,2-0-0\n,keel", "1-16-0,2-0-0\n,keel", "row 7, column D.*inches"),
        (",chine,0-6-0", ",chine,x", "both a height and a half-breadth"),
        (",chine,0-6-0", ",chain,0-6-0", "has no heights"),
        (",chine,0-6-0", ",chine,6", "among feet-inches-eighths"),
    ],
)
def test_faults_in_a_boat_table(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, LINES.replace(old, new), LINES_SIZE)


SECTIONS = {0: [(0, 0), (5, 0), (5, 5)], 25: [(0, 0), (5, 0), (5, 2.5), (5, 5)], 50: [(0, 4), (5, 4), (5, 5)]}
TRIPLES = [(x, y, z) for x, points in SECTIONS.items() for y, z in points]


@pytest.mark.parametrize(
    "text",
    [
        POINTS,
        POINTS.replace(",", " "),
        table(TRIPLES),
        table(TRIPLES[::-1]),
        "0\n" + table(TRIPLES).replace(",", "\t") + "EOF\n",
        table([("z (mm)", "x (mm)", "y (mm)"), *((z * 1000, x * 1000, -y * 1000) for x, y, z in TRIPLES)]),
        table((x, y, z) for x, side in SECTIONS.items() for y, z in [(-y, z) for y, z in side[::-1]] + side),
    ],
)
def test_section_points_with_a_rake(tmp_path, text):
    hull = hull_from(tmp_path, text)
    assert enclosed_volume(hull.triangles) == approx(2500 - 25 * 10 * 4 / 2)
    assert upright(hull.triangles, 2).inertia == approx(37.5 * 10**3 / 12)


def test_asymmetric_sections(tmp_path):
    rows = [(x, y, z) for x in (0, 50) for y, z in ((-5, 5), (-5, 0), (2, 0), (5, 5))]
    assert upright(hull_from(tmp_path, table(rows)).triangles, 6).tcb == approx((35 * -1.5 + 7.5 * 3) / 42.5)


def test_a_wrong_count_of_points_is_found(tmp_path):
    for wrong in ("25,5,mid", "25,3,mid"):
        with pytest.raises(InputError, match="row"):
            hull_from(tmp_path, POINTS.replace("25,4,mid", wrong))


@pytest.mark.parametrize("name", ["hull.GF", "hull.txt"])
def test_ghs_hull_tank_and_critical_point(tmp_path, name):
    hull = hull_from(tmp_path, GHS, GHS_SIZE, name)
    assert enclosed_volume(hull.triangles) == approx(100 * 20 * 10 * FT**3)
    (tank,) = hull.spaces
    assert (tank.name, tank.density, tank.permeability) == ("FO1.P", 0.87, 0.95)
    assert np.ravel(bounds(tank.triangles)) / FT == approx([20, -10, 1, 30, -2, 5])
    assert enclosed_volume(tank.triangles) == approx(10 * 8 * 4 * FT**3)
    assert hull.points[0].name == "Vent P"
    assert hull.points[0].at == approx((30 * FT, -9 * FT, 12 * FT))
    assert said(hull, "30.48 m long") and said(hull, "property tables")


def test_ghs_deduction(tmp_path):
    text = GHS.replace("1\nHULL.C\n***", "2\nHULL.C\nWELL\n***")
    text = text.replace("***\nHULL\n", "**\nWELL\n1\n-1\n-50,0,0\nWING\n***\nHULL\n")
    assert enclosed_volume(hull_from(tmp_path, text, GHS_SIZE, "a.gf").triangles) == approx(
        (20000 - 320) * FT**3
    )


def test_ghs_written_in_metres_needs_saying_so(tmp_path):
    with pytest.raises(InputError, match=r'30.48 m long.*units = "m"'):
        hull_from(tmp_path, GHS, Size(100, 20, 10), "a.gf")
    assert enclosed_volume(
        hull_from(tmp_path, GHS, Size(100, 20, 10), "a.gf", units="m").triangles
    ) == approx(20000)


def test_ghs_origin_at_the_bow_moves_tanks_and_points_with_the_hull(tmp_path):
    hull = hull_from(
        tmp_path, GHS.replace("0,0,0\nBOX", "100,0,0\nBOX").replace("-20,0,1", "80,0,1"), GHS_SIZE, "a.gf"
    )
    assert bounds(hull.spaces[0].triangles)[0][0] == approx(20 * FT)
    assert hull.points[0].at[0] == approx(130 * FT)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("****\n", "", "is incomplete"),
        ("-100,4", "-100,5", "line 14"),
        ("10.,0", "ten,0", "line 15.*ten"),
        ("0,0,0\nBOX", "0,0,0\nBOKS", 'no shape "BOKS"'),
        ("HULL.C\n0\n1\n", "HULL.C\n0\n.5\n", "only 0.5 of its volume"),
        ("-20,0,1", "-20,0,50", 'tank "FO1.P".*outside'),
    ],
)
def test_faults_in_a_ghs_file(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, GHS.replace(old, new), GHS_SIZE, "a.gf")
