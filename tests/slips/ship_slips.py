"""Slips in a ship file, its hull and its booklet."""

from dataclasses import dataclass

from tests.slips import loadings as at
from tests.slips.habits import FOOT, letters_apart
from tests.slips.ship_files import ANGLES, FORMS, as_booklet, as_box, as_ghs, as_obj, as_offsets
from tests.slips.truth import SEA

SLIPS = {}
BOOKLET = (as_booklet,)


@dataclass(frozen=True)
class Slip:
    """It hides its `hazard` in a ship of one of its `forms`. No two slips in a file spoil the same part."""

    apply: object
    hazard: object
    spoils: str
    forms: tuple

    @property
    def name(self):
        return self.apply.__name__


def slip(hazard, spoils, forms=FORMS):
    def listed(function):
        SLIPS[function.__name__] = Slip(function, hazard, spoils, forms)
        return function

    return listed


def _tank(ship, name):
    return next(tank for tank in ship.keys["tank"] if tank["name"] == name)


# Rules, and data that is missing.


@slip(at.top_heavy, "rules")
def no_rules(ship, rng):
    ship.keys["rules"] = []


@slip(at.top_heavy, "rules")
def weather_rule_alone(ship, rng):
    ship.keys["rules"] = ["is-code-weather"]
    ship.keys.setdefault("weather", {"profile": [[0, 0], [80, 0], [80, 8], [0, 8]]})


@slip(at.top_heavy, "rules")
def rule_misspelt(ship, rng):
    ship.keys["rules"] = rng.choice((["is-code-genral"], ["IMO"], [""], ""))


@slip(at.windy, "rules")
def weather_not_named(ship, rng):
    del ship.keys["rules"]


@slip(at.crowded, "rules")
def passengers_not_named(ship, rng):
    ship.keys["rules"].remove("is-code-passenger")


@slip(at.windy, "rules")
def rules_under_a_table(ship, rng):
    ship.keys[rng.choice(("drafts", "weather"))]["rules"] = ship.keys.pop("rules")


@slip(at.windy, "rules")
def table_misspelt(ship, rng):
    del ship.keys["rules"]
    ship.keys[rng.choice(("wether", "wind", "Weather"))] = ship.keys.pop("weather")


@slip(at.windy, "rules")
def no_wind_profile(ship, rng):
    del ship.keys["weather"]
    if rng.random() < 0.7:
        del ship.keys["rules"]
    ship.lacks.append("weather")


@slip(at.windy, "rules")
def wind_pressure_in_other_units(ship, rng):
    """In t/m2 or kN/m2, as older booklets print it."""
    ship.keys["weather"]["pressure"] = rng.choice((0.0514, 0.504))


@slip(at.low_vent, "openings")
def no_openings(ship, rng):
    del ship.keys["opening"]
    ship.lacks.append("flooding_angle")


@slip(at.low_vent, "openings")
def openings_in_small_units(ship, rng):
    size, first = rng.choice((100, 1000)), rng.choice((0, 2))
    for opening in ship.keys["opening"]:
        opening["at"][first:] = [size * each for each in opening["at"][first:]]


@slip(at.low_vent, "openings")
def opening_axes_swapped(ship, rng):
    for opening in ship.keys["opening"]:
        opening["at"].reverse()


# Particulars.


@slip(at.top_heavy, "lightship")
def lightship_under_the_keel(ship, rng):
    ship.keys["lightship"]["vcg"] *= rng.choice((-1, 0))


@slip(at.overloaded, "lightship")
def lightship_with_a_thousands_point(ship, rng):
    ship.keys["lightship"]["mass"] /= 1000


@slip(at.top_heavy, "lightship")
def lightship_against_its_items(ship, rng):
    whole = ship.keys["lightship"]
    ship.keys["lightship"] = whole | {"vcg": 2.5, "item": [whole | {"name": "Steel and outfit"}]}


@slip(at.overloaded, "draft")
def summer_draft_in_other_units(ship, rng):
    ship.keys["summer_draft"] *= rng.choice((1 / FOOT, 100, 1000))


# Hulls.


@slip(at.top_heavy, "hull", (as_box,))
def hull_too_wide(ship, rng):
    half = rng.choice((7.7, 8, 8.5))
    ship.keys["hull"] = {"box": [0, 80, -half, half, 0, 8]}


@slip(at.top_heavy, "hull", (as_box,))
def hull_too_deep(ship, rng):
    ship.keys["hull"] = {"box": [0, 80, -7, 7, 0, rng.choice((11, 14, 18))]}


@slip(at.flared, "hull", (as_offsets,))
def waterlines_by_number(ship, rng):
    as_offsets(ship, rng, rng.choice(("WL {}", "WL{}", "{}", "{} WL")))


@slip(at.top_heavy, "hull", (as_obj,))
def relative_indices(ship, rng):
    as_obj(ship, rng, relative=True)


@slip(at.thin_shell, "hull", (as_ghs,))
def effectiveness_under_one(ship, rng):
    assert "\n0.98\n" in ship.files["hull.gf"]


@slip(at.top_heavy, "hull", (as_box,))
def hull_in_another_format(ship, rng):
    name = rng.choice(("hull.wrl", "hull.gdf"))
    ship.files[name] = {
        "hull.wrl": "#VRML V2.0 utf8\nCoordinate { point [\n0 -7 0,\n80 -7 0,\n80 7 8\n] }\n",
        "hull.gdf": "Tern\n1.0 9.81\n0 1\n1\n0 0 -5\n80 0 -5\n80 7 -5\n0 7 -5\n",
    }[name]
    ship.keys["hull"] = {"mesh": name}


# Tanks.


@slip(at.slack_tank, "tanks")
def tank_as_a_hold(ship, rng):
    tank = _tank(ship, "WB 1")
    ship.keys["tank"].remove(tank)
    ship.keys["hold"] = [{key: value for key, value in tank.items() if key != "kind"}]
    if not ship.keys["tank"]:
        del ship.keys["tank"]


@slip(at.slack_tank, "tanks")
def tank_density_out_by_ten(ship, rng):
    _tank(ship, "WB 1")["density"] *= rng.choice((0.1, 0.001, 1000))


@slip(at.full_bunkers, "tanks")
def fuel_by_another_word(ship, rng):
    tank = _tank(ship, "Fuel")
    tank["kind"] = rng.choice(("Fuel", "fuel oil", "HFO", "diesel", "bunkers", None))
    if not tank["kind"]:
        del tank["kind"]


@slip(at.slack_tank, "tanks", BOOKLET)
def inertia_left_at_zero(ship, rng):
    ship.files["WB 1-table"].rewrite("inertia", lambda value: 0)


@slip(at.listed, "tanks", BOOKLET)
def tank_side_in_its_own_column(ship, rng):
    letters_apart(ship.files["WB 2 P-table"], "tcg", "S", "P", rng.choice(("", "P/S")))


@slip(at.listed, "tanks", BOOKLET)
def tank_end_in_its_own_column(ship, rng):
    sheet = ship.files["WB 2 P-table"]
    letters_apart(sheet, "lcg", "F", "A", rng.choice(("", "F/A")), origin=40)


# Booklets.


@slip(at.top_heavy, "booklet", BOOKLET)
def displacement_in_fresh_water(ship, rng):
    heading = rng.choice(("DISPL FW", "Displacement (fresh water)", "Displacement FW (t)"))
    for name in ("hydrostatics-table", "cross_curves-table"):
        ship.files[name].rewrite("displacement", lambda value: round(value / SEA, 1))
        ship.files[name].headings["displacement"] = heading
    for column in ("tpc", "mct"):
        ship.files["hydrostatics-table"].rewrite(column, lambda value: round(value / SEA, 2))


@slip(at.top_heavy, "booklet", BOOKLET)
def km_in_feet(ship, rng):
    ship.files["hydrostatics-table"].rewrite("km", lambda value: round(value / FOOT, 2))


@slip(at.top_heavy, "booklet", BOOKLET)
def km_and_kn_of_different_drafts(ship, rng):
    """One column was pasted five rows too low."""
    lines = ship.files["hydrostatics-table"].lines
    for line, km in zip(lines[5:], [line["km"] for line in lines], strict=False):
        line["km"] = km


@slip(at.top_heavy, "booklet", BOOKLET)
def kn_in_feet(ship, rng):
    for heel in ANGLES:
        ship.files["cross_curves-table"].rewrite(str(heel), lambda value: round(value / FOOT, 2))


@slip(at.top_heavy, "booklet", BOOKLET)
def no_cross_curves(ship, rng):
    del ship.keys["booklet"]["cross_curves"]


@slip(at.limit_curve, "booklet", BOOKLET)
def limit_curve_in_small_units(ship, rng):
    size = rng.choice((1 / FOOT, 100))
    ship.files["limiting_kg-table"].rewrite("max KG", lambda value: round(value * size, 1))


@slip(at.limit_curve, "booklet", BOOKLET)
def stricter_limit_in_a_second_column(ship, rng):
    sheet = ship.files["limiting_kg-table"]
    sheet.add_column("damage", rng.choice(("damage", "max KG damage", "")))
    for line in sheet.lines:
        line["damage"], line["max KG"] = line["max KG"], 5.7
