"""What a person writes for strength: each way of saying it, and each way of getting it wrong."""

import io
import shutil

import numpy as np
import pytest

from draftmark.files.conditions import read_condition
from hull_tables.build import build
from hull_tables.samples import sample_folder
from onboard import Condition, Ship, assess
from onboard.errors import InputError
from onboard.strength.curves import Curves
from onboard.strength.midship import Midship
from onboard.tables.file import TableFile
from tests.support.portable import ship as sample_ship

G = 9.81
# A 50 x 10 m box, by her booklet: she builds in a moment.
BOX = """
name = "Box"
lpp = 50.0
breadth = 10.0
depth = 5.0
summer_draft = 3.5
rules = []
[booklet]
hydrostatics = "upright.csv"
[lightship]
mass = 400.0
vcg = 2.0
"""
UPRIGHT = "draft,displacement,lcb,kb,kmt,lcf,mct\n" + "".join(
    f"{t},{512.5 * t},25,{t / 2},{t / 2 + 100 / 12 / t},25,21.354\n" for t in np.arange(0.5, 5, 0.25)
)
AREAS = "x,1,2,3,5\n" + "".join(f"{x},10,20,30,50\n" for x in range(0, 51, 10))
BONJEAN = '[strength]\nbonjean = "areas.csv"\n'
EVEN = "lcg = 25\naft = 0\nfore = 50\n"
LIMITED = "[[readout]]\nx = 25\nshear = 3000\nbending = 20000\n"


@pytest.fixture
def make(tmp_path):
    def make(text, **sheets):
        for name, content in {"upright": UPRIGHT, "areas": AREAS, **sheets}.items():
            (tmp_path / f"{name}.csv").write_text(content, encoding="utf-8")
        (tmp_path / "ship.toml").write_text(BOX + text, encoding="utf-8")
        built = build(tmp_path / "ship.toml", cores=1)
        return Ship(TableFile(io.BytesIO(built.tables))), " ".join(built.notes)

    return make


def with_point_load(ship):
    condition = Condition(ship)
    condition.add("load", mass=400, lcg=25, vcg=1)
    return assess(condition)


@pytest.mark.parametrize(
    "table",
    [
        "aft,fore,mass\n0,10,120\n10,40,160\n40,50,120\n",
        "Item;From (m);To (m);Weight (kg)\nEnds;0;10;120000\nAll;40;10;160000\nBow;40;50;120000\nTotal;;;400000\n",
        "x,mass\n5,120\n15,53.3333\n25,53.3333\n35,53.3333\n45,120\n",
        "x,weight\n0,12\n10,12\n10,5.333333\n40,5.333333\n40,12\n50,12\n",
        "x,load (t/m)\n0,12\n10,12\n10,5.333333\n40,5.333333\n40,12\n50,12\n",
        "aft from midships,fore from midships,weight (t/m)\n-25,25,5.333333\n-25,-15,6.666667\n15,25,6.666667\n",
        "aft,fore,mass\n"
        + "".join(f"{k / 4},{k / 4 + 0.25},{3 if abs(k - 99.5) > 60 else 4 / 3}\n" for k in range(200)),
    ],
)
def test_every_layout_of_a_distribution(make, table):
    ship, _ = make('lcg = 25\ndistribution = "light.csv"\n' + BONJEAN + LIMITED, light=table)
    curves = Curves(assess(Condition(ship)))
    assert curves.shear.at(10) == pytest.approx(40 * G, rel=0.002)
    assert curves.bending.at(25) == pytest.approx(500 * G, rel=0.002)


def test_a_distribution_a_little_out_is_scaled_and_said_so(make):
    table = "aft,fore,mass\n0,25,200\n25,50,202\n"
    ship, notes = make('lcg = 25\ndistribution = "light.csv"\n' + BONJEAN + LIMITED, light=table)
    assert "402.00 t at x 25.062 m. That differs from the entered 400.00 t at 25.000 m" in notes
    assert Curves(assess(Condition(ship))).residual == pytest.approx((0, 0), abs=5)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("aft,fore,mass\n0,50,440\n", "sums to 440.00 t at x 25.000 m, but .lightship. says 400.00 t"),
        ("aft,fore,mass\n0,25,250\n25,50,150\n", "at x 21.875 m"),
        ("aft,fore,mass\n0,25,200\n25,50,\n", "row 3.*no usable figure"),
        ("aft,fore,mass\n0,25,200\n25,50,2OO\n", "row 3.*not a number"),
        ("aft,fore,mass,lcg\n0,50,400,60\n", "row 2.*does not lie between"),
        ("aft,fore,mass\n0,50,0\n", "add up to 0"),
        ("x,load\n0,8\n30,8\n20,8\n50,8\n", "not in order"),
        ("a,b\n1,2\n", "Use the headings aft, fore and weight"),
    ],
)
def test_a_wrong_distribution_is_refused(make, table, words):
    with pytest.raises(InputError, match=f"light.csv.*{words}"):
        make('lcg = 25\ndistribution = "light.csv"\n' + BONJEAN, light=table)


@pytest.mark.parametrize("lcg", [25, 22, 18])
def test_the_standard_shape_keeps_mass_and_centre_and_is_owned_up_to(make, lcg):
    ship, _ = make(f"lcg = {lcg}\n" + BONJEAN + LIMITED)
    condition = Condition(ship)
    condition.add("balance", mass=400, lcg=50 - lcg, vcg=1)
    result = assess(condition)
    assert Curves(result).residual == pytest.approx((0, 0), abs=10)
    assert any("standard shape" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("source", "table"),
    [
        ('"areas.csv"', AREAS),
        ('"areas.csv"', "Station,x (m),1,,2,5\nAP,0,10,,20,50\n5,25,10,,20,50\n10,50,10,,20,50\n"),
        ('"areas.csv"', "draft,0,25,50\n0,0,0,0\n2,20,20,20\n5,50,50,50\n"),
        ('"areas.csv"', "Bonjean\nx (m);WL 1,5;WL 3;WL 5\n50;15;30;50\n25;15;30,0;50\n0;15;;50\n"),
        ('{ file = "areas.csv", x_origin = "midships" }', "x,1,2,5\n-25,10,20,50\n0,10,20,50\n25,10,20,50\n"),
        (
            '{ file = "areas.csv", x_scale = 5, cells = "half-areas" }',
            "station,1,2,5\n0,5,10,25\n5,5,10,25\n10,5,10,25\n",
        ),
        (
            '{ file = "areas.csv", cells = "volumes" }',
            "x,1,2,5\n" + "".join(f"{x},100,200,500\n" for x in range(5, 50, 10)),
        ),
        (
            '"areas.csv"',
            "x (ft),5,10,17\n" + "".join(f"{x},164.04,328.08,557.74\n" for x in (0, 82, 164.042)),
        ),
    ],
)
def test_every_layout_of_a_bonjean_table(make, source, table):
    ship, _ = make(f"{EVEN}[strength]\nbonjean = {source}\n{LIMITED}", areas=table)
    assert with_point_load(ship).strength[0].bending == pytest.approx(-400 * G * 50 / 8, rel=0.001)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (AREAS.replace("10,20,30,50", "5,10,15,25"), "half-areas"),
        (AREAS.replace("20,10,20,30", "20,10,20,3.0"), "at x 20.00 m the figure falls from 20 to 3"),
        (AREAS.replace("20,10,20,30", "20,10,2o,30"), "row 4.*not a number"),
        (AREAS.replace("\n20,", "\n10,"), "appears twice"),
        ("x,1,2,5\n0,10,20,50\n5,10,20,50\n10,10,20,50\n", "x_scale"),
        (AREAS.replace("x,1,2,3,5", "x,1,2,3,n/a"), "column E holds a figure"),
        ("draft,area\n1,2\n", "has no Bonjean table"),
    ],
)
def test_a_wrong_bonjean_table_is_refused(make, table, words):
    with pytest.raises(InputError, match=f"areas.csv.*{words}"):
        make(EVEN + BONJEAN, areas=table)


def test_curves_that_do_not_close_are_reported_and_never_pass(make):
    ship, notes = make(
        EVEN + BONJEAN + LIMITED.replace("20000", "90000"), areas=AREAS.replace(",20,30", ",21,31")
    )
    result = with_point_load(ship)
    assert "Suspect: at a draft of" in notes
    assert result.margin("bending").status == result.status == "unknown"
    assert any("do not close" in warning for warning in result.warnings)
    assert result.strength[0].bending == pytest.approx(-400 * G * 50 / 8, rel=0.001)


def test_limits_without_a_bonjean_table_are_not_judged(make):
    result = with_point_load(make(EVEN + LIMITED)[0])
    assert result.margin("shear").status == "unknown"
    assert "Bonjean" in result.margin("shear").note


def test_deeper_than_the_bonjean_table_is_not_checked(make):
    shallow = "x,0.5,1,1.25\n" + "".join(f"{x},5,10,12.5\n" for x in (0, 25, 50))
    ship, notes = make(EVEN + BONJEAN + LIMITED, areas=shallow)
    assert "ends before the summer draft" in notes
    assert with_point_load(ship).margin("bending").status == "unknown"


def test_harbour_limits_alone_do_not_pass_her_for_sea(make):
    ship, _ = make(EVEN + BONJEAN + "[[readout]]\nx = 25\nharbour = { bending = 90000 }\n")
    assert with_point_load(ship).margin("bending").status == "unknown"


def test_limits_in_tonnes(make):
    ship, _ = make(
        EVEN + BONJEAN + '[[readout]]\nx = 25\nshear = "400 t"\nhogging = 1\nsagging = "-5000 t·m"\n'
    )
    row = with_point_load(ship).strength[0]
    assert (row.shear_percent, row.bending_percent) == pytest.approx((50, 50), abs=0.05)


def test_plates_of_a_box_section(make):
    """A hollow rectangle, and a centre girder that is not doubled."""
    plates = [([0, 0], [5, 0]), ([5, 0], [5, 5]), ([0, 5], [5, 5]), ([0, 0], [0, 5])]
    text = "".join(f'[[midship.plate]]\nfrom = {a}\nto = {b}\nthickness = "10 mm"\n' for a, b in plates)
    section = Midship.of(make(EVEN + "[midship]\nhalf = true\n" + text)[0])
    assert (section.area, section.neutral_axis) == pytest.approx((0.35, 2.5))
    assert section.inertia == pytest.approx((10.01 * 5.01**3 - 9.99 * 4.99**3 + 0.01 * 125) / 12, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("lcg = 25\naft = 30\nfore = 50\n", "with its lcg at 25"),
        (EVEN + 'distribution = "areas.csv"\n', "Keep one"),
        (EVEN + "[[readout]]\nx = 250\n", "outside the ship"),
        (EVEN + "[[readout]]\nx = 25\n[[readout]]\nx = 25\n", "two points"),
        (EVEN + "[[readout]]\nx = 25\nhogging = 100\n", "line 16.*only one of hogging and sagging"),
        (EVEN + "[[readout]]\nx = 25\nshear = 0\n", "above 0"),
        (EVEN + "[[readout]]\nx = 25\nshear = [100, 200]\n", "a negative and a positive"),
        (EVEN + '[[readout]]\nx = 25\nshear = "100 tons"\n', "metric, long or short"),
        (EVEN + '[[readout]]\nx = 25\nbending = "100 kN"\n', "not a unit of moment"),
        (EVEN + "[[readout]]\nx = 25\nsheer = 100\n", "shear"),
        (EVEN + '[[deck]]\nname = "Deck"\naft = 0\nfore = 50\nz = 5\n', "has no limit"),
        (EVEN + "[midship]\nhalf = true\n", "no members"),
        (
            EVEN + "[midship]\nhalf = true\nplate = [{ from = [0, 0], to = [5, 0], thickness = 8 }]\n",
            '"8 mm"',
        ),
        (EVEN + "[midship]\nhalf = true\nstiffener = [{ area = 12, z = 0 }, { area = 9, z = 5 }]\n", "cm2"),
        (EVEN + "[midship]\nhalf = true\nstiffener = [{ area = 0.1, z = 0 }]\n", "neutral axis"),
    ],
)
def test_a_wrong_ship_file_is_refused(make, text, words):
    with pytest.raises(InputError, match=f"ship.toml.*{words}"):
        make(text)


def test_the_booklet_sample_agrees_with_the_hull_it_was_drawn_from():
    """At the bulkheads: between them a booklet knows a hold only as a trapezoid."""
    by_hull, by_booklet = (
        Curves(assess(read_condition(sample_folder(name) / "departure.csv", ship)))
        for name, ship in (("coaster", sample_ship("coaster")), ("booklet", sample_ship("booklet")))
    )
    for x in (4, 14, 33, 52):
        assert by_booklet.shear.at(x) == pytest.approx(
            by_hull.shear.at(x), abs=0.01 * by_hull.shear.greatest.value
        )
        assert by_booklet.bending.at(x) == pytest.approx(
            by_hull.bending.at(x), abs=0.01 * by_hull.bending.greatest.value
        )


def test_a_space_whose_ends_are_a_guess_earns_no_pass(tmp_path):
    shutil.copytree(sample_folder("booklet"), tmp_path, dirs_exist_ok=True)
    path = tmp_path / "ship.toml"
    path.write_text(path.read_text("utf-8").replace(", aft = 33.0, fore = 52.0", ""), "utf-8")
    ship = Ship(TableFile(io.BytesIO(build(path, cores=1).tables)))
    margin = assess(read_condition(tmp_path / "departure.csv", ship)).margin("bending")
    assert (margin.status, margin.note) == (
        "unknown",
        'The ends of "Hold 1" are estimated. Enter its aft and fore ends.',
    )
