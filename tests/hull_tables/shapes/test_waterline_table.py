from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hull_tables
from hull_tables.shapes import Size, read_hull
from hull_tables.shapes.triangles import bounds, enclosed_volume
from hull_tables.ship_file.shapes import HullKeys
from onboard.errors import InputError
from tests.hull_tables.shapes.forms import hull_from, said, table
from tests.hull_tables.shapes.hydro import upright

COASTER_FILE = Path(hull_tables.__file__).parent / "samples/coaster/offsets.csv"
COASTER = Size(60, 10, 6.613)
WIGLEY = Size(100, 10, 6.25)


@pytest.fixture(scope="module")
def coaster():
    return read_hull(HullKeys(offsets=COASTER_FILE.name), COASTER_FILE.parent, COASTER).triangles


def wigley(x_unit=1.0, y_unit=1.0, z_unit=1.0):
    heights = np.linspace(0, 6.25, 6)
    rows = [["x", *(round(z / z_unit, 6) for z in heights)]]
    for x in range(0, 101, 10):
        y = 5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - heights / 6.25) ** 2)
        rows.append([x / x_unit, *np.round(y / y_unit, 6)])
    return rows


# Benedek, Hajók I, table 2.2. Its KB comes from coarse sums: at 1.344 m Simpson's rule gives 0.79, not 0.832.
@pytest.mark.parametrize(
    ("draft", "area", "kb"),
    [(0.672, 261, 0.416), (1.344, 326, 0.79), (2.016, 368, 1.175), (2.688, 405, 1.573), (3.36, 442, 1.937)],
)
def test_coaster_meets_the_published_areas(coaster, draft, area, kb):
    found = upright(coaster, draft)
    assert found.area == approx(area, rel=0.005)
    assert found.kb == approx(kb, abs=0.03)


def test_coaster_at_her_design_draft(coaster):
    found = upright(coaster, 3.36)
    assert found.volume == approx(1099, rel=0.005)
    assert found.lcf == approx(28.42, abs=0.02)
    assert found.inertia == approx(2842, rel=0.003)


def test_coaster_keeps_within_her_offsets_and_is_exactly_symmetric(coaster):
    assert np.ravel(bounds(coaster)) == approx([0, -5, 0, 60, 5, 7.595], abs=1e-12)
    assert {frozenset(map(tuple, face)) for face in coaster} == {
        frozenset(map(tuple, face)) for face in coaster * [1, -1, 1]
    }
    x, y, z = coaster.reshape(-1, 3).T
    assert set(abs(y[(x >= 24) & (x <= 30) & (z > 2.7) & (z < 6.6)]).round(9)) == {5}
    assert z[x == 0].min() == approx(2.912)
    assert len(coaster) < 6000


def test_coaster_turned_round_or_without_her_unit_is_the_same(coaster, tmp_path):
    rows = [line.split(",") for line in COASTER_FILE.read_text().splitlines()[2:]]
    for text in (table(rows), table(zip(*rows, strict=True)), table([rows[0], *rows[:0:-1]])):
        assert hull_from(tmp_path, text, COASTER).triangles == approx(coaster)


@pytest.mark.parametrize("units", [(1, 1, 1), (0.3048,) * 3, (1, 0.001, 1), (1, 0.001, 0.001), (0.01,) * 3])
@pytest.mark.parametrize("turned", [False, True])
def test_wigley_hull_in_any_unit_either_way_round(tmp_path, units, turned):
    rows = wigley(*units)
    found = upright(
        hull_from(tmp_path, table(zip(*rows, strict=True) if turned else rows), WIGLEY).triangles, 6.2499
    )
    assert found.volume == approx(4 * 100 * 10 * 6.25 / 9, rel=2e-4)
    assert found.area == approx(2 * 100 * 10 / 3, rel=2e-4)
    assert found.kb == approx(5 * 6.25 / 8, abs=0.002)
    assert found.inertia / found.volume == approx(3 * 10**2 / (35 * 6.25), rel=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "x,0,5\n0,5,5\n50,5,5\n",
        "x,1,2,3,4,5\n0,5,5,5,5,5\n25,5,5,5,5,5\n50,5,5,5,5,5\n",
        "x,1,2,3\n0,5,5,5\n50,5,5,5\n",
        "station,x,keel_z,1000,2000,deck_y,deck_z\n0,0,0,5000,5000,5000,5000\n1,50000,0,5000,5000,5000,5000\n",
        "Barge\n\nX (m);WL 0,5 m;WL 2,5 m;Deck Z\n0;5,0;5,0;5\n50;5,0;5,0;5\n",
        "Station,WL0,WL5\n" + "".join(f"{n},5,5\n" for n in range(11)),
        "x   0   2.5   5\n0   5   5   5\n50  5   5   5\n",
        ",0,25,50\n0,5,5,5\n5,5,5,5\n",
    ],
)
def test_a_box_stays_a_box(tmp_path, text):
    hull = hull_from(tmp_path, text)
    assert enclosed_volume(hull.triangles) == approx(2500)
    assert upright(hull.triangles, 3).wetted == approx(860)


@pytest.mark.parametrize(
    ("heading", "offsets", "area"),
    [
        ("0,1,2,3,4,5", "0,5,5,5,5,5", 45),
        ("0,1,2,3,4,5", "0,2,4,4.3333,4.6667,5", 8 + 27),
        ("keel_z,1,2,3,4,5", "0,2.5,5,5,5,5", 40),
        ("1,3,chine_y,chine_z,deck_y,deck_z", "2,4.3333,4,2,5,5", 8 + 27),
        ("keel_z,chine_y,chine_z,sheer_y,sheer_z", "0,4,2,5,5", 8 + 27),
    ],
)
def test_a_chine_stays_sharp(tmp_path, heading, offsets, area):
    hull = hull_from(tmp_path, f"x,{heading}\n0,{offsets}\n25,{offsets}\n50,{offsets}\n")
    assert enclosed_volume(hull.triangles) == approx(50 * area, rel=1e-4)


def test_a_raked_barge_keeps_her_flat_rake(tmp_path):
    rows = [
        ["x", "keel_z", 1, 2, 3, 5],
        *([x, 0, 5, 5, 5, 5] for x in (0, 20, 40)),
        [50, 2.5, "-", "-", 5, 5],
    ]
    hull = hull_from(tmp_path, table(rows))
    assert enclosed_volume(hull.triangles) == approx(2500 - 10 * 10 * 2.5 / 2)
    assert upright(hull.triangles, 1.25).inertia == approx(45 * 10**3 / 12)


def test_dinghy_waterplane(tmp_path):
    rows = [["x", 0.2], *zip(np.arange(7) / 2, [0.25, 0.53, 0.61, 0.54, 0.45, 0.26, 0.06], strict=True)]
    found = upright(hull_from(tmp_path, table(rows), Size(3, 1.22, 0.5)).triangles, 0.2)
    assert found.area == approx(2.58, rel=0.01)
    assert found.inertia == approx(0.216, rel=0.015)


def test_unfaired_offsets_are_joined_straight(tmp_path):
    hull = hull_from(tmp_path, "x,0,5\n0,3,3\n20,5,5\n50,0,0\n", fair=False)
    assert enclosed_volume(hull.triangles) == approx(5 * (20 * 8 + 30 * 5))


def test_twin_hulls(tmp_path):
    hull = hull_from(tmp_path, "x,0,5\n0,1,1\n50,1,1\n", twin_spacing=8)
    assert upright(hull.triangles, 2).inertia == approx(2 * (50 * 2**3 / 12 + 100 * 4**2))


def test_a_lost_digit_is_pointed_out(tmp_path):
    text = COASTER_FILE.read_text()
    assert not said(hull_from(tmp_path, text, COASTER), "Check")
    assert said(hull_from(tmp_path, text.replace("4476", "447"), COASTER), "Check row 10, column G")
    assert said(hull_from(tmp_path, text.replace("6656", "656"), COASTER), "upper deck's height at x 15")
    with pytest.raises(InputError, match=r"row 10.*all its cells"):
        hull_from(tmp_path, text.replace("4476,", ""), COASTER)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,0,5\n0,5,5\n50,5,five\n", "row 3.*not a number"),
        ("x,0,5\n0,5,5\n50,-5,5\n", "row 3, column B.*negative"),
        ("x,0,5\n0,5,5\n0,5,5\n50,5,5\n", "row 3.*two stations"),
        ("x,0,2,5\n0,5,,5\n50,5,5,5\n", "row 2, column C.*missing"),
        ("x,0,5,dek_z\n0,5,5,5\n50,5,5,5\n", "dek_z"),
        ("x,0,5\n0,5,5\n", "fewer than two"),
        ("# All in ft\nx,0,5\n0,5,5\n50,5,5\n", 'units = "m"'),
        ("x,0,5\n0,5,5\n80,5,5\n", "80 m long"),
        ("x,0,45\n0,5,5\n50,5,5\n", "highest waterline"),
        ("x,0,5\n0,0,0\n5,4,4\n25,5,5\n50,5,5\n", "bow aft and the stern forward"),
        ("", "no table"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message) as caught:
        hull_from(tmp_path, text)
    assert "hull.csv" in str(caught.value)


def test_the_coaster_with_her_stations_from_the_bow_is_refused(tmp_path):
    header, *rows = [line.split(",") for line in COASTER_FILE.read_text().splitlines()[2:]]
    text = table([header, *([n, 60000 - int(x), *rest] for n, x, *rest in rows)])
    with pytest.raises(
        InputError, match=r'bow aft and the stern forward.*forward = "-x", origin = \[60000, 0, 0\]'
    ):
        hull_from(tmp_path, text, COASTER)


def test_a_section_of_one_offset_takes_after_its_neighbour(tmp_path):
    text = "x,keel_z,1,2,deck_y,deck_z\n0,0,1,2,5,5\n40,0,1,2,5,5\n50,3,-,-,5,5\n"
    assert enclosed_volume(hull_from(tmp_path, text, fair=False).triangles) == approx(40 * 25 + 175, rel=0.02)


@pytest.mark.parametrize("mark", ".,")
def test_the_particulars_settle_what_a_thousands_mark_means(coaster, tmp_path, mark):
    rows = [line.split(",") for line in COASTER_FILE.read_text().splitlines()[2:]]
    grouped = [
        [f"{int(cell):,}".replace(",", mark) if cell.isdigit() else cell for cell in row] for row in rows
    ]
    assert hull_from(tmp_path, "\n".join(map("\t".join, grouped)), COASTER).triangles == approx(coaster)


PRISM_STATIONS = range(0, 51, 5)
V_PRISM = 50 * 10 * 5 / 2


def test_a_flared_hull_whose_waterlines_stop_far_below_her_deck_shows_her_unit(tmp_path):
    rows = [["x", "keel_z", 1000, 2000, 3000, "deck_y", "deck_z"]]
    rows += [[1000 * x, 0, 1000, 2000, 3000, 5000, 5000] for x in PRISM_STATIONS]
    assert enclosed_volume(hull_from(tmp_path, table(rows)).triangles) == approx(V_PRISM, rel=1e-3)


@pytest.mark.parametrize("label", ["St {}", "Station {}", "stn.{}"])
@pytest.mark.parametrize("across", [True, False])
def test_stations_may_be_labelled(tmp_path, label, across):
    rows = [["", *(f"WL {z}" for z in range(6))]] + [[label.format(n), *range(6)] for n in range(11)]
    hull = hull_from(tmp_path, table(zip(*rows, strict=True) if across else rows))
    assert enclosed_volume(hull.triangles) == approx(V_PRISM, rel=1e-3)


def test_one_offset_a_row_under_station_waterline_and_half_breadth(tmp_path):
    rows = [["station", "waterline", "half_breadth"]] + [[x, z, z] for z in range(6) for x in PRISM_STATIONS]
    assert enclosed_volume(hull_from(tmp_path, table(rows)).triangles) == approx(V_PRISM, rel=1e-3)


@pytest.mark.parametrize("unit", [1, 1000])
def test_whole_breadths_are_named_as_the_fault(tmp_path, unit):
    rows = [["x", 0, 5 * unit]] + [[x * unit, 10 * unit, 10 * unit] for x in PRISM_STATIONS]
    with pytest.raises(InputError, match="whole breadths, halve them"):
        hull_from(tmp_path, table(rows))


def test_a_table_of_waterlines_is_never_advised_to_lie_on_its_side(tmp_path):
    rows = [["x", 0, 10]] + [[x, 2.5, 2.5] for x in PRISM_STATIONS]
    with pytest.raises(InputError, match="not fit in any unit or axes"):
        hull_from(tmp_path, table(rows))
