"""A slip in the ship file is refused or warned of, and odd craft are let through."""

import pytest

from draftmark.files.toml import read_keys
from hull_tables.build import _particulars, build
from hull_tables.context import BuildContext
from hull_tables.plausibility import check_ship
from hull_tables.shapes import read_hull
from hull_tables.ship_file.ship import ShipFile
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
    context = BuildContext(path, keys, None, particulars=_particulars(keys) | {"warnings": []})
    check_ship(context, read_hull(keys.hull, path.parent, context.size) if keys.hull else None)
    return context.notes, context.particulars["warnings"]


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


def hold(limit):
    return f"hold = [{{ name = 'H', box = [10, 40, -4, 4, 1, 5], {limit} }}]"


def criterion(keys):
    return f"criterion = [{{ name = 'Own', {keys} }}]"


def boxes(**places):
    """Tanks by name, each with the x and y of its centre."""
    listed = [
        f"{{ name = '{name}', box = {[x - 2, x + 2, y - 1, y + 1, 0, 2]}, density = 1 }}"
        for name, (x, y) in places.items()
    ]
    return f"tank = [{', '.join(listed)}]"


@pytest.mark.parametrize("hull", [BOX, BOOKLET])
@pytest.mark.parametrize(
    ("line", "message"),
    [
        (hold("max_mass = 300000"), 'hold "H".*"300000 kg"'),
        (hold("max_mass = [[1, 200], [3, 300000]]"), '"300000 kg"'),
        (hold("max_load = 8000"), '"8000 kg/m2"'),
        (hold("max_load = 196"), '"196 kN/m2"'),
        ("deck = [{ name = 'D', aft = 0, fore = 9, z = 5, max_mass = 80000 }]", 'deck "D"'),
        ("readout = [{ x = 25, hogging = 24e6, sagging = 21000 }]", "may be in N·m"),
        ("readout = [{ x = 25, harbour.shear = 3.6e6 }]", "shear limit.*may be in N\\."),
        ("readout = [{ x = 25, torsion = 4.5e6 }]", "torsion"),
        ("weather.pressure = 51.4", "kg/m2"),
        ("lever = [{ name = 'W', kind = 'wind', pressure = 0.5 }]", "kN/m2"),
        (criterion("quantity = 'kg', at_most = 420"), "in metres"),
        ("drafts.propeller = { at = [1, 0, 1], diameter = 2000 }", "diameter"),
        (boxes(**{"FO P": (20, 3)}), 'tank "FO P".*to starboard.*says port'),
        (boxes(WB2S=(20, -3)), "to port.*says starboard"),
        (boxes(**{"Port wing": (20, 3)}), "says port"),
        (boxes(Forepeak=(3, 0)), "is aft.*says forward"),
        (boxes(**{"FW aft": (14, 0), "FW fwd": (8, 0)}), 'forward of "FW fwd"'),
        ("opening = [{ name = 'Vent (S)', at = [25, -4, 6] }]", "says starboard"),
        ("mark = [{ name = 'Midships P', at = [25, 5] }]", 'mark "Midships P"'),
        ("mark = [{ name = 'Draft aft', at = [49, 0] }]", "is forward.*says aft"),
    ],
)
def test_a_limit_in_another_unit_and_a_name_on_the_other_side_are_refused(check, hull, line, message):
    with pytest.raises(InputError, match=message):
        check(ship_text(line, hull))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("readout = [{ x = 25, bending = '24000 t·m' }]", "marked t·m"),
        ("readout = [{ x = 25, shear = '3200 t' }]", "marked t."),
        ("readout = [{ x = 25, bending = 9000, harbour.bending = 110000 }]", "far above the sea limit"),
        ("readout = [{ x = 25, bending = 12000 }, { x = 45, bending = 60000 }]", "at x 45 is far above"),
        (hold("max_mass = 3000"), "displacement"),
        (hold("max_load = 78"), "kN/m2"),
        ("deck = [{ name = 'Hatch 1', aft = 0, fore = 9, z = 5, max_load = 17 }]", "kN/m2"),
        ("midship = { half = true, permissible_stress = 355 }", "yield"),
        ("midship = { half = true, material_factor = 0.4 }", "material_factor"),
        ("weather.pressure = 252", "less than the rule's 504 Pa"),
        ("weather.keel_area = 90", "keel_area"),
        ("lever = [{ name = 'W', kind = 'wind', pressure = 51.4 }]", "kg/m2"),
        ("lever = [{ name = 'W', kind = 'wind', wind_speed = 9 }]", "knots"),
        ("passengers = { persons = 200, crowding_moment = 6 }", "crowding_moment"),
        ("towing.bollard_pull = 60", "not in tonnes"),
        ("towing = { bollard_pull = 600, escort_moment = 280 }", "not in t·m"),
        ("fishing.least_gm = 0.2", "least_gm"),
        ("load_line.tropical = 3.75", "usual 3.573 m"),
        ("load_line.winter = 3.5", "usual 3.427 m"),
        ("load_line.fresh_water_allowance = 0.17", "fresh_water_allowance"),
        ("drafts.trim_by_stern = 6", "trim_by_stern"),
        ("drafts.visibility = { eye = [5, 12], bow = [50, 6], length_overall = 170 }", "length_overall"),
        ("damage = [{ name = 'D', spaces = [{ name = 'H', permeability = 0.095 }] }]", "in damage"),
        (criterion("quantity = 'range', at_least = 0.87"), "radians"),
        (criterion("quantity = 'area', at_most = 0.08"), "usually has at_least"),
        (boxes(**{"Aft fuel": (45, 0)}), "says aft"),
    ],
)
def test_an_unlikely_limit_is_a_standing_warning(check, line, words):
    _, warnings = check(ship_text(line))
    assert len(warnings) == 1 and words in warnings[0]


@pytest.mark.parametrize(
    "line",
    [
        "rules = ['is-code-fishing']\nweather.pressure = 504",
        "load_line = { tropical = 3.573, winter = 3.427, fresh_water_allowance = 0.087 }",
        hold("max_mass = 1300, max_load = 25"),
        boxes(**{"Fuel P/S": (20, -3), "Slops": (30, -3), "Owner’s": (40, -3), "Hold 1 aft": (44, 0)}),
        boxes(**{"Fwd fuel": (10, 0), "Aft fuel": (5, 0)}),
        "opening = [{ name = 'Freeing port', at = [9, 4, 6] }, { name = 'Side port S', at = [9, 4, 6] }, "
        "{ name = 'Side port P', at = [9, -4, 6] }]",
    ],
)
def test_honest_limits_and_names_raise_no_doubt(check, line):
    assert check(ship_text(line)) == ([], [])


@pytest.mark.parametrize(
    ("size", "limits"),
    [
        ((130.5, 15.87, 11.15, 8), "shear = 28400, bending = 314170"),
        ((283, 45, 24.7, 18.2), "shear = 170000, bending = 7.5e6"),
        ((110, 11.4, 3.9, 3.5), "shear = 5000, bending = 70000"),
    ],
)
def test_girder_limits_pass_in_kilonewtons_and_not_when_marked_as_tonnes(check, size, limits):
    lpp, breadth, depth, draft = size
    text = (
        f"name = 'A'\nlpp = {lpp}\nbreadth = {breadth}\ndepth = {depth}\nsummer_draft = {draft}\n{BOOKLET}\n"
    )
    text += light(mass=0.15 * lpp * breadth * draft, lcg=lpp / 2, vcg=depth / 2)
    assert check(f"{text}\nreadout = [{{ x = {lpp / 2}, {limits} }}]") == ([], [])
    marked = limits.replace("= ", "= '").replace(",", " t',") + " t·m'"
    assert len(check(f"{text}\nreadout = [{{ x = {lpp / 2}, {marked} }}]")[1]) == 2
