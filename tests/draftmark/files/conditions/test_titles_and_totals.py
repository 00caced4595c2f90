"""What a file says around its weights, or in their sum, either counts or stops the read.

The coaster has the holds "Hold 1" and "Hold 2", and among its tanks "DB 1 S" and "Fuel P".
"""

import pytest
from openpyxl.comments import Comment

from draftmark.files.conditions import read_condition, write_condition
from onboard import Condition, InputError
from tests.support.portable import ship
from tests.support.workbooks import setting, workbook

BASE = "name,mass,density\nHold 1,370,1.1\nHold 2,325,1.1\n"
ROWS = [["name", "mass", "density"], ["Hold 1", 370, 1.1], ["Hold 2", 325, 1.1]]
POURS = "name,mass,density,step,lcg,vcg\nHold 1,250,1.6,1\nHold 2,300,1.6,2\nHold 1,250,1.6,3\n"
LOOSE = "name,mass,lcg,vcg,density,{}\nHold 1,370,,,1.1,{}\nCrates,9,30,7,,{}\n"


@pytest.fixture
def coaster():
    return ship("coaster")


@pytest.fixture
def read(tmp_path, coaster):
    def read(text):
        (tmp_path / "a.csv").write_text(text, encoding="utf-8")
        return read_condition(tmp_path / "a.csv", coaster)

    return read


@pytest.fixture
def read_sheets(tmp_path, coaster):
    def read(title, other=None, rows=()):
        def change(sheet):
            sheet.title = title
            if other:
                second = sheet.parent.create_sheet(other)
                for row in rows:
                    second.append(row)

        return read_condition(workbook(tmp_path, ROWS, change), coaster)

    return read


def aboard(condition):
    return sum(weight.mass for weight in condition.aboard())


@pytest.mark.parametrize("name", ["Total", "Deadweight", "Displacement", "Total cargo", ""])
def test_a_total_is_of_what_is_aboard(read, coaster, name):
    light = coaster.lightship.mass if name == "Displacement" else 0
    assert aboard(read(f"{POURS}{name},{550 + light}")) == 550
    with pytest.raises(InputError, match=rf'{550 + light:g} t aboard.*"Hold 1" gives its whole contents'):
        read(f"{POURS}{name},{800 + light}")


@pytest.mark.parametrize("mass", [550, 800])
def test_a_subtotal_of_steps_is_never_a_weight(read, mass):
    with pytest.raises(InputError, match="Total cargo"):
        read(POURS.replace("vcg\n", "vcg\nStores,200,,,9,5\n") + f"Total cargo,{mass},,,20,9")


@pytest.mark.parametrize(
    ("line", "settings"),
    [
        ("Voyage: 12  Zone: winter", {"zone": "winter"}),
        ("Date: 12.01.2026  Water depth: 3.3 m", {"water_depth": 3.3}),
        ("Voyage: 12  Density: 1.000", {"density": 1.0}),
        ("Water depth: 3.3 m  UKC: 0.5 m", {"water_depth": 3.3, "keel_clearance": 0.5}),
        ("# name = Departure; zone = winter", {"zone": "winter", "name": "Departure"}),
        ("# name = Riga; Oslo", {"name": "Riga; Oslo"}),
        ("Depth at berth 3.8 m", {"water_depth": 3.8}),
        ("# air_draft_limit = 12", {"headroom": 12}),
        ("# headroom = 12", {"headroom": 12}),
        ("Air draft limit 12 m", {"headroom": 12}),
        ("Winter departure\n# zone = summer", {"zone": "summer"}),
        ("Departure (winter)\n# zone = WNA", {"zone": "winter-north-atlantic"}),
        ("Master: J. Winter", {}),
        ("Cargo: steel  Cargo density: 1.0", {}),
        ("Moulded depth 4.2 m", {}),
        ("Port,Riga", {}),
        ("MV Anna\nVoyage,12A\nPort,Riga,Master,J. Smith", {}),
    ],
)
def test_a_title_is_read(read, line, settings):
    condition = read(f"{line}\n{BASE}")
    found = {"name": condition.name, "density": condition.density} | condition.voyage
    assert found == {"name": "a", "density": 1.025} | settings


@pytest.mark.parametrize(
    ("line", "key"),
    [
        ("Winter departure", "zone"),
        ("# Winter departure", "zone"),
        ("Condition: winter departure", "zone"),
        ("Loading to winter marks", "zone"),
        ("# we must load to the winter marks this time", "zone"),
        ("# LL zone: W", "zone"),
        ("Voyage: 12  Port: Riga  Zone: Winter", "zone"),
        ("Port: Riga  Next zone: tropical", "zone"),
        ("Voyage 12 water depth 3.2 m", "water_depth"),
        ("Least depth in the channel 3.2 m", "water_depth"),
        ("Bridge clearance: 12 m", "air_draft_limit"),
        ("Icing expected", "ice"),
        ("Dock water 1.000", "density"),
    ],
)
def test_a_title_that_speaks_of_a_setting_stops_the_read(read, line, key):
    with pytest.raises(InputError, match=f"row 1.*{key}") as caught:
        read(f"{line}\n{BASE}")
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize("name", ["A; zone = winter", "A, zone = winter", "A 1 zone: winter", "Winter wheat"])
def test_a_saved_name_stays_a_name(tmp_path, coaster, name, ending):
    write_condition(tmp_path / f"a{ending}", Condition(coaster, name=name))
    condition = read_condition(tmp_path / f"a{ending}", coaster)
    assert (condition.name, condition.voyage) == (name, {})


@pytest.mark.parametrize("title", ["Winter zone", "Zone = winter"])
def test_a_sheets_name_is_a_title(read_sheets, title):
    assert read_sheets(title).voyage == {"zone": "winter"}


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        (["Weights in LT"], "the sheet's name is not metric"),
        (["Weights in kg"], 'name of sheet "Weights in kg"'),
        (["Winter departure"], "name of sheet.*zone"),
        (["Wheat"], "name of sheet.*grain"),
        (["Plan", "Winter zone", [["Call the agent"]]], "name of sheet.*zone"),
        (["Plan", "Voyage", [["Port", "Load line"], ["Riga", "W"]]], "row 2.*zone"),
        (["Plan", "Voyage", [["Port", "Icing"], ["Oslo", "no"], ["Riga", "yes"]]], "row 3.*ice"),
        (["Plan", "#2 hatch", ROWS], "several sheets"),
        (["Plan", "# 2 hatch", [["Pipes", 60]]], "would not be used"),
    ],
)
def test_a_sheets_name_stops_the_read(read_sheets, sheets, message):
    with pytest.raises(InputError, match=message):
        read_sheets(*sheets)


def test_the_air_draft_limit_is_stored_under_its_released_key(coaster):
    condition = Condition(coaster)
    condition.set_voyage("air_draft_limit", "12")
    assert condition.voyage == {"headroom": 12}


def test_a_note_that_speaks_of_a_setting_stops_the_read(tmp_path, coaster):
    with pytest.raises(InputError, match=r"note on A1.*zone"):
        read_condition(workbook(tmp_path, ROWS, setting("A1", comment=Comment("zone = winter", ""))), coaster)


@pytest.mark.parametrize("rows", [[["Port", "Agent"], ["Riga", "Smith"]], [["Port"], ["Riga"]]])
def test_a_voyage_sheet_may_list_ports(read_sheets, rows):
    assert len(read_sheets("Sheet1", "Voyage", rows).left_out) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LOOSE.format("Type", "grain", ""), 'row 2.*"Hold 1" has no role'),
        (LOOSE.format("Cargo", "Wheat in bulk", ""), "write grain"),
        (LOOSE.format("Grain", "yes", "no"), "row 2.*write grain"),
        (LOOSE.format("On hook", "", "x"), "row 3.*write hook"),
        (LOOSE.format("Remarks", "", "on the hook"), "write hook"),
        ("# water_uptake = 10\n" + LOOSE.format("Type", "", "logs"), "write timber"),
        ("Cargo: grain\n" + BASE, "row 1.*write grain"),
        ("# Grain: yes\n" + BASE, "write grain"),
        ("Cargo,maize\nname,mass,density,role\nHold 1,370,1.1,grain\nHold 2,325,1.1", '"Hold 2" has no role'),
        ("Load on the hook\n" + LOOSE.format("Type", "", ""), "write hook"),
        (LOOSE.format("#2 hatch", "", 60), "not known"),
        (LOOSE.format("#pcs", "", 6), "count pieces"),
        ("name,mass,stowage factor\nHold 1,345,45", "stowage factor of 45.*ft3/t"),
        (BASE + "DB 1 S,,", "DB 1 S"),
        (BASE + "Deck cargo,TBC", "not a number"),
        (BASE.replace("Hold 2", "Port\nHold 2"), "no figures"),
        (BASE + "DECK CARGO", "no figures"),
        (BASE.replace("Hold 2", "Deck cargo\nHold 2"), "no figures"),
        (BASE.replace("Hold 2", "PIPES\nHold 2"), "no figures"),
        (BASE.replace("Hold 2", "HOLD 3\nHold 2"), "no figures"),
        ("name mass density\nHold 1 370 1.1", "4 cells between blanks"),
    ],
)
def test_what_would_go_unchecked_stops_the_read(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        LOOSE.format("Type", "bagged rice", "logs"),
        LOOSE.format("Grain", "no", "-"),
        LOOSE.format("Type,role", "wheat,general", "hook,hook"),
        LOOSE.format("#price", 4, 7),
        "# rules = grain\nCargo: grain\n" + LOOSE.format("Type", "wheat", ""),
        "Cargo: grain\n" + LOOSE.format("role", "grain", ""),
        "# Grain: no\nLast cargo: wheat\nBerth: Grain terminal\n" + LOOSE.format("Type", "", ""),
        "name,mass,density\nCARGO\nHold 1,379,1.1\nBallast tanks\nDB 1 S,-,-\n\nPrepared by,J. Smith\nChief Officer",
        "name    mass  density\nHold 1  379   1,1",
    ],
)
def test_an_honest_file_is_read(read, text):
    assert aboard(read(text)) == 379
