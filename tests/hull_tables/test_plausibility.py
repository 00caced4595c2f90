"""A slip in the ship file is refused or warned of, and odd craft are let through."""

import pytest

from draftmark.files.toml import read_keys
from hull_tables.build import _particulars, build
from hull_tables.plausibility import check_ship
from hull_tables.shapes import read_hull
from hull_tables.ship_file.ship import ShipFile
from hull_tables.workshop import Workshop
from onboard import Condition, InputError, Ship, assess
from tests.support.tables import built_from, dtmb_text, ship_file, ship_names

BOX = "hull.box = [0, 50, -5, 5, 0, 5]"
BOOKLET = "booklet.hydrostatics = 'hydrostatics.csv'"
LIGHT = "lightship = { mass = 400, lcg = 25, vcg = 2.6 }"
HEAD = "name = 'Box'\nlpp = 50\nbreadth = 10\ndepth = 5\nsummer_draft = 3.5\n"


def ship_text(line="", hull=BOX):
    return "\n".join([HEAD, hull, "" if line.startswith("lightship") else LIGHT, line])


def checked(path):
    keys = read_keys(path, ShipFile)
    shop = Workshop(path, keys, None, particulars=_particulars(keys) | {"warnings": []})
    check_ship(shop, read_hull(keys.hull, path.parent, shop.size) if keys.hull else None)
    return shop.notes, shop.particulars["warnings"]


@pytest.fixture
def check(tmp_path):
    def of_text(text):
        (tmp_path / "ship.toml").write_text(text)
        return checked(tmp_path / "ship.toml")

    return of_text


def vents(x, y, z):
    return f"opening = [{{ name = 'S', at = [{x}, {y}, {z}] }}, {{ name = 'P', at = [{x}, {-y}, {z}] }}]"


def light(**slip):
    given = {"mass": 400, "lcg": 25, "vcg": 2.6} | slip
    return "lightship = { " + ", ".join(f"{key} = {value}" for key, value in given.items()) + " }"


def item(name, mass, lcg, vcg):
    steel = "{ mass = 400, lcg = 25, vcg = 2.6 }"
    return f"lightship.item = [{steel}, {{ name = '{name}', mass = {mass}, lcg = {lcg}, vcg = {vcg} }}]"


def tank(more="density = 1", box=(20, 30, 0, 5, 0, 2)):
    return f"tank = [{{ name = 'T', box = {list(box)}, {more} }}]"


@pytest.mark.parametrize("hull", [BOX, BOOKLET])
@pytest.mark.parametrize(
    ("line", "message"),
    [
        (vents(25000, 4000, 5200), 'opening "S".*x 25000 is forward of the bow'),
        (vents(-15, 4, 6), "x -15 is aft of the stern"),
        (vents(25, 6.5, 4), "y -6.5 is outside the port side"),
        (vents(25, 4, 52), "z 52 is far above"),
        (vents(25, 4, -1), "z -1 is under the keel"),
        (light(vcg=-2.6), "vcg -2.6 is at or under the keel"),
        (light(vcg=0), "at or under the keel"),
        (light(vcg=2600), "far above"),
        (light(tcg=12), "outside the ship's side"),
        (light(lcg=-0.4), "aft perpendicular"),
        (light(mass=400000), "tonnes"),
        (item("Crane", 20, 10, -8), 'item 2 "Crane": vcg -8 is at or under the keel'),
        (item("Crane", 20, -20, 8), "lcg -20 is aft of the stern"),
        (item("Crane removed", -2, 20, 800), "vcg 800 is far above"),
        ("keel_thickness = 12", "12 mm is 0.012"),
        ("top_of_cargo = 6300", "top_of_cargo"),
        ("deck_edge = [[0, 5, 5000], [50, 5, 5000]]", "deck_edge, point 1"),
        ("deck_edge = [[0, 5, 8], [50, 5, 8]]", "above the hull"),
        ("deck_edge = [[0, 5, 0], [50, 5, 0]]", "under water"),
        ("deck_edge = [[0, 0, 5], [50, 0, 5]]", "at the ship's side"),
        ("mark = [{ name = 'Aft', at = [-23, 0] }]", 'mark "Aft"'),
        ("readout = [{ x = 25000 }]", "readout"),
        ("load_line.tropical = 5.1", "above the deck"),
        (tank("density = 10.25, kind = 'ballast'"), "cannot be that of ballast"),
        (tank("density = 0.086, kind = 'gas oil'"), "cannot be that of gas oil"),
        (tank("density = 1, sounding_at = [21, -4]"), "outside the tank"),
        (tank(box=(-25, -15, 0, 5, 0, 2)), 'tank "T"'),
        ("drafts.mastheads = [[10, 0, 16500]]", "mastheads"),
        ("drafts.mastheads = [[10, 0, 4]]", "below the deck"),
        ("drafts.trim_by_stern = 150", "trim_by_stern 150"),
        ("drafts.visibility = { eye = [5, 1200], bow = [50, 6] }", "eye"),
        ("ice.decks = [{ area = 400, at = [25, 0, 0.5] }]", "under water"),
        ("subdivision.weathertight = [{ name = 'Pipe', at = [25, 4, 760] }]", '"Pipe"'),
    ],
)
def test_what_cannot_be_is_refused(check, hull, line, message):
    with pytest.raises(InputError, match=message):
        check(ship_text(line, hull))


@pytest.mark.parametrize("hull", [BOX, BOOKLET])
@pytest.mark.parametrize(
    ("line", "words", "stands"),
    [
        (light(vcg=0.26), "very low", True),
        (light(vcg=9), "very high", False),
        (light(mass=40), "very little", True),
        (light(lcg=12), "far from midships", True),
        (item("Ballast keel", 20, 25, -1), "hangs under the hull", True),
        (vents(25, 4, 17), "very high", True),
        (vents(25, 5.6, 4), "outside the ship's side", True),
        (vents(25, 4, 1.5), "under water", False),
        ("opening = [{ name = 'Vent', at = [25, 4, 6] }]", "none to port", True),
        ("keel_thickness = 1.2", "keel_thickness", True),
        ("top_of_cargo = 1.3", "top_of_cargo", True),
        ("max_list = 30", "max_list", True),
        (tank("density = 0.85, kind = 'ballast'"), "unusual for ballast", True),
        (tank("density = 1, permeability = 0.098"), "permeability", True),
        (tank(box=(-8, 2, 0, 5, 0, 2)), "mostly outside", False),
        ("weather.profile = [[0, 0], [50, 0], [50, 4], [0, 4]]", "below the deck", True),
    ],
)
def test_what_is_unlikely_is_warned_of(check, hull, line, words, stands):
    notes, warnings = check(ship_text(line, hull))
    assert words in notes[0]
    assert warnings == (notes if stands else [])


@pytest.mark.parametrize(
    ("box", "message"),
    [
        ([0, 50, -6, 6, 0, 5], "12 m wide at the waterline, but breadth is 10"),
        ([0, 50, -4.6, 4.6, 0, 5], "only 9.2 m wide"),
        ([0, 50, -5, 5, 0, 8], "nowhere below z 8, against a depth of 5"),
        ([0, 50, -5, 5, 0, 4], "only 4 m high"),
        ([0, 60, -5, 5, 0, 5], "60 m long at the waterline"),
    ],
)
def test_a_hull_unlike_its_particulars_is_refused_unless_declared(check, box, message):
    with pytest.raises(InputError, match=message):
        check(ship_text(hull=f"hull.box = {box}"))
    notes, _ = check(ship_text("hull.check_size = false", f"hull.box = {box}"))
    assert message in notes[0]


@pytest.mark.parametrize(
    ("boxes", "line"),
    [
        ([[5, 45, -1, 1, -1, 0]], item("Fin", 20, 25, -0.8)),
        ([[2, 14, -4, 4, 5, 14]], vents(8, 4, 15)),
        ([[15, 35, -5.6, 5.6, 0.2, 0.3]], ""),
        ([[0, 50, -5.3, 5.3, 3.4, 3.6]], ""),
        ([[-6, 58, -5, 5, 4, 5]], vents(-5, 4, 5.5)),
        ([], item("Crane removed", -30, 10, 12)),
        ([], tank("density = 0.45, kind = 'LNG fuel'", (20, 30, -99, 99, -1, 2))),
    ],
    ids=["fin", "house", "bilge keels", "fender", "overhangs", "negative item", "large box"],
)
def test_odd_craft_raise_no_doubt(check, boxes, line):
    assert check(ship_text(line, f"hull.boxes = {[[0, 50, -5, 5, 0, 5], *boxes]}")) == ([], [])


def test_a_catamaran_raises_no_doubt(check):
    assert check(ship_text(hull="hull = { box = [0, 50, -1.5, 1.5, 0, 5], twin_spacing = 7 }")) == ([], [])


def test_a_hull_closed_above_its_freeboard_deck_needs_the_deck_edge(check):
    notes, warnings = check(ship_text("deck_edge = [[0, 5, 5], [50, 5, 5]]", BOX.replace("0, 5]", "0, 9]")))
    assert "watertight up to there" in notes[0] and not warnings


@pytest.mark.parametrize("name", [name for name in ship_names() if name != "vented"])
def test_the_samples_raise_no_doubt(name):
    assert checked(ship_file(name)) == ([], [])


def test_a_sonar_dome_is_not_the_keel(check):
    assert check(dtmb_text()) == ([], [])
    with pytest.raises(InputError, match="under the keel"):
        check(dtmb_text().replace("vcg = 8.0", "vcg = -1.0"))


@pytest.mark.parametrize("hull", [BOX, BOOKLET])
def test_one_build_names_every_fault(tmp_path, hull):
    path = tmp_path / "ship.toml"
    path.write_text(ship_text(f"{light(vcg=-2.6)}\nkeel_thickness = 12\n{vents(25000, 4, 6)}", hull))
    with pytest.raises(InputError) as refusal:
        build(path, cores=1)
    for words in (str(path), "[lightship]", "keel_thickness", 'opening "S"', 'opening "P"'):
        assert words in str(refusal.value)


def test_a_doubt_that_the_verdict_rests_on_is_in_every_assessment():
    ship = Ship.open(built_from(ship_file("vented").read_text()))
    assert any("none to port" in warning for warning in assess(Condition(ship)).warnings)
