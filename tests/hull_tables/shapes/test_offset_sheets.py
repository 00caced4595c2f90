"""Numbers are not taken for lengths, and every cell of a sheet of offsets is used, listed or refused."""

import openpyxl
import pytest
from pytest import approx

from hull_tables.shapes import Size, read_hull
from hull_tables.shapes.triangles import bounds, enclosed_volume
from hull_tables.ship_file.shapes import HullKeys
from onboard import Condition, InputError, Ship, assess
from tests.hull_tables.shapes.forms import LINES, LINES_SIZE, POINTS, hull_from, table
from tests.support.tables import built_from

TERN = Size(60, 12, 8, 6)
OFFSETS = (3, 3.75, 4.5, 5.25, 6)  # 1.5 m apart
VOLUME = 60 * (6 * 9 + 2 * 12)
NUMBERS = [f"WL {n}" for n in range(5)]


def tern(waterlines=NUMBERS, corner="station", stations=range(11), unit=1):
    return [[corner, *waterlines], *([n, *(y * unit for y in OFFSETS)] for n in stations)]


def turned(rows):
    return list(zip(*rows, strict=True))


NUMBERED = {
    "labelled": table(tern()),
    "turned": table(turned(tern())),
    "bare": table(tern(range(5))),
    "word behind": table(tern([f"{n} WL" for n in range(5)])),
    "word in the corner": table(turned(tern(range(5), "WL", range(0, 61, 10)))),
    "millimetres": "# All in mm\n" + table(tern(unit=1000)),
    "one offset a row": table(
        [
            ("station", "waterline", "half_breadth"),
            *((x, n, y) for x in (0, 60) for n, y in enumerate(OFFSETS)),
        ]
    ),
}


@pytest.mark.parametrize("form", NUMBERED)
def test_waterline_numbers_are_asked_about_and_the_answer_works(tmp_path, form):
    with pytest.raises(InputError, match=r"hull\.csv.*0 to 4 may be numbers.*waterline_spacing"):
        hull_from(tmp_path, NUMBERED[form], TERN)
    size = TERN._replace(depth=6) if form == "one offset a row" else TERN  # a list of points ends at its top
    hull = hull_from(tmp_path, NUMBERED[form], size, waterline_spacing=1.5)
    assert enclosed_volume(hull.triangles) == approx(VOLUME if size is TERN else 60 * 6 * 9)
    assert not hull.doubts


def test_with_the_spacing_the_ship_has_its_true_gm(tmp_path):
    (tmp_path / "tern.csv").write_text(table(tern()))
    text = "name = 'Tern'\nlpp = 60\nbreadth = 12\ndepth = 8\nsummer_draft = 6\n"
    text += f"hull = {{ offsets = '{tmp_path / 'tern.csv'}', waterline_spacing = 1.5 }}\n"
    ship = Ship.open(built_from(text + "lightship = { mass = 1383.75, lcg = 30, vcg = 4.4 }"))
    assert assess(Condition(ship)).gm == approx(1.6 + 9**3 / 12 / 22.5 - 4.4, abs=0.005)


@pytest.mark.parametrize(
    "text",
    [
        "# Waterlines are 1.5 m apart\n" + table(tern()),
        "WL spacing,1500\nFrame spacing,600\n" + table(tern()),
        "Lpp,60,m\nWaterline spacing (mm),1500\n" + table(turned(tern())),
        "# waterline_spacing = 1.5\n" + table(tern()),
        table([tern()[0], ["height (m)", 0, 1.5, 3, 4.5, 6], *tern()[1:]]),
        table([["z", 0, 1.5, 3, 4.5, 6], *tern()]),
        table(turned([tern()[0], ["height (mm)", 0, 1500, 3000, 4500, 6000], *tern()[1:]])),
        table(tern([f"WL {1.5 * n}" for n in range(5)])),
    ],
    ids=range(8),
)
def test_the_file_may_settle_the_spacing(tmp_path, text):
    hull = hull_from(tmp_path, text, TERN)
    assert (enclosed_volume(hull.triangles), hull.doubts) == (approx(VOLUME), ())


def test_numbers_far_above_a_small_boat_are_asked_about(tmp_path):
    text, boat = table(tern(unit=0.1)), Size(6, 1.2, 0.8, 0.4)
    with pytest.raises(InputError, match="waterline_spacing"):
        hull_from(tmp_path, text, boat)
    hull = hull_from(tmp_path, text, boat, waterline_spacing=0.15)
    assert enclosed_volume(hull.triangles) == approx(VOLUME / 1000)


@pytest.mark.parametrize(
    ("waterlines", "depth", "doubted"),
    [
        (NUMBERS, 4, False),
        (NUMBERS, 4.5, True),
        (range(5), 4.5, False),
        ([f"{n} m" for n in range(5)], 8, False),
    ],
)
def test_whole_metres_are_still_heights(tmp_path, waterlines, depth, doubted):
    hull = hull_from(tmp_path, table(tern(waterlines)), Size(60, 12, depth, 3))
    assert enclosed_volume(hull.triangles) == approx(60 * (4 * 9 + (depth - 4) * 12))
    assert bool(hull.doubts) == doubted


@pytest.mark.parametrize(
    ("corner", "stations", "lpp"),
    [("station", range(11), 9), ("station", range(13), 60), ("frame", range(0, 101, 10), 80)],
)
def test_station_numbers_are_asked_about_and_the_answer_works(tmp_path, corner, stations, lpp):
    text, size = table(tern([f"{1.5 * n} m" for n in range(5)], corner, stations)), TERN._replace(lpp=lpp)
    apart = lpp / stations[-1]
    with pytest.raises(InputError, match=f"station_spacing = {apart:g} "):
        hull_from(tmp_path, text, size)
    assert bounds(hull_from(tmp_path, text, size, station_spacing=apart).triangles)[1][0] == approx(lpp)


def test_a_spacing_that_would_not_be_used_is_refused(tmp_path):
    with pytest.raises(InputError, match="waterline_spacing does not apply"):
        hull_from(tmp_path, "x,0 m,5 m\n0,5,5\n50,5,5\n", waterline_spacing=2)


def test_what_is_not_used_is_listed_with_its_place(tmp_path):
    text = "Lines of a barge\nLpp,50\nstation,x,0,5,# area,remarks\nA,0,5,5,50,transom\n"
    text += "#B,25,4,4\nF,50,5,5,50\nTotal,,10,10\n"
    hull = hull_from(tmp_path, text)
    assert enclosed_volume(hull.triangles) == approx(2500)
    assert {it["place"]: it["text"] for it in hull.left_out} == {
        "hull.csv, row 1": "Lines of a barge",
        "hull.csv, row 2": "Lpp, 50",
        "hull.csv, row 3, column A to row 6, column A": "station, A, F",
        "hull.csv, row 3, column E to row 6, column E": "# area, 50, 50",
        "hull.csv, row 4, column F": "transom",
        "hull.csv, row 5": "#B, 25, 4, 4",
        "hull.csv, row 7": "Total, 10, 10",
    }


BOX = "x,0,5\n0,5,5\n20,5,5\n50,5,5\n"
TRIPLES = "x,y,z\n" + table((x, y, z) for x in (0, 50) for y, z in ((0, 0), (5, 0), (5, 5)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BOX + "30 4 4\n", 'row 5.*"30 4 4" would not be used'),
        (BOX.replace("20,", "#REF!,"), "row 3"),
        ("Add to each offset,0.3,for the planking\n" + BOX, 'row 1.*"0.3" would not be used'),
        (BOX.replace("5\n0", "5,remarks\n0").replace("20,5,5", "20,4,5,5"), "row 3.*in a column of remarks"),
        (BOX.replace("x,0,5", "x,0,chine_y"), "needs both"),
        (TRIPLES.replace("50,5,0", "50,4,5,0"), "row 6.*would not be used"),
        (TRIPLES.replace("50,5,0", "50,5,0,P"), "row 6.*would not be used"),
        (TRIPLES.partition("\n")[2] + "37\n", "row 7.*would not be used"),
    ],
    ids=range(8),
)
def test_a_figure_that_would_be_lost_stops_the_read(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        hull_from(tmp_path, text)


def test_a_second_line_of_lengths_stops_the_read(tmp_path):
    with pytest.raises(InputError, match=r"row 3.*would not be used"):
        hull_from(tmp_path, LINES.replace("heights,", ",true,0,50,120\nheights,"), LINES_SIZE)


def test_the_names_of_sections_are_listed(tmp_path):
    assert [it["text"] for it in hull_from(tmp_path, POINTS).left_out] == ["aft, mid, fore"]


def test_a_point_like_the_first_row_is_kept(tmp_path):
    text = "0,4\n0,4\n5,4\n5,5\n0,5\n25,3\n0,0\n5,0\n5,5\n50,3\n0,0\n5,0\n5,5\n"
    assert enclosed_volume(hull_from(tmp_path, text, forward="+x").triangles) == approx(2000)


def test_one_run_names_every_fault(tmp_path):
    text = "x,0,2,5,dek_z\n0,5,,5,5\n0,5,5,5,5\n20,-5,5,five,5\n30 4 4 4 4\n50,5,5,S,5\n"
    with pytest.raises(InputError) as refusal:
        hull_from(tmp_path, text)
    for words in ("dek_z", "missing between", "two stations", "negative", '"five"', '"30 4', '"S"'):
        assert words in str(refusal.value)


def test_a_workbook_is_read_as_it_is_seen(tmp_path):
    book = openpyxl.Workbook()
    for row in (("x", 0, 5), (0, 5, 5), (20, None, 5), (50, 5, 5)):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.create_sheet("Old").append(["x", 0, 4])

    def read():
        book.save(tmp_path / "a.xlsx")
        return read_hull(HullKeys(offsets="a.xlsx", sheet="Sheet"), tmp_path, Size(50, 10, 5))

    assert enclosed_volume(read().triangles) == approx(2500)
    assert [it["place"] for it in read().left_out] == ['a.xlsx, sheet "Old"']
    book.active.row_dimensions[4].hidden = True
    with pytest.raises(InputError, match=r"row 4.*hidden"):
        read()
