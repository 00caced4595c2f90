"""Each cell of a condition is used, or is listed as left out, or stops the read.

The box barge is 50 m long, with a lightship of 400 t at 25, 0, 2.6. WB 1 holds 200 m3 and is 2 m high.
"""

import pytest
from openpyxl.styles import Font
from pytest import approx

from draftmark.files.conditions import read_condition, write_condition
from onboard import Condition, InputError
from onboard.voyage import SETTINGS
from tests.support.portable import ship
from tests.support.workbooks import merging, setting, workbook

HEAD = "name,mass,lcg,vcg"
PLAIN = f"{HEAD}\nSteel,600,20,2\nBoxes,200,30,6\n"
ROWS = [HEAD.split(","), ["Steel", 600, 20, 2], ["Boxes", 200, 30, 6]]
MEANT = [(600, 20, 0, 2), (200, 30, 0, 6)]


def read(tmp_path, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    return read_condition(tmp_path / "a.csv", ship("barge"))


def figures(condition):
    return [(it.mass, it.lcg, it.tcg, it.vcg) for it in condition.weights]


def beside(heading, first, second):
    return f"{HEAD},{heading}\nSteel,600,20,2,{first}\nBoxes,200,30,6,{second}\n"


def before(heading, first, second):
    return f"{heading},{HEAD}\n{first},Steel,600,20,2\n{second},Boxes,200,30,6\n"


def test_a_clean_file_leaves_nothing_out(tmp_path):
    assert read(tmp_path, "# name = A\n# zone = winter\n" + PLAIN).left_out == []


LISTED = [
    ("Voyage 12\n" + PLAIN, "row 1", "words only"),
    ("Voyage no,12,Date,3.5.2026\n" + PLAIN, "row 1", "a title"),
    ("Departure with 800 t of steel\n" + PLAIN, "row 1", "words only"),
    (PLAIN + "# Ice,20,25,6", "row 4", "a weight that is marked"),
    (PLAIN + "Total,800,22.5,3", "row 4", "a total"),
    (PLAIN + "Total,800,50,8", "row 4", "a total"),
    (PLAIN + ",800,,", "row 4", "a total"),
    (PLAIN + "Displacement,1200,23.33,2.87", "row 4", "a total"),
    (PLAIN + "Lightship,400,25,2.6", "row 4", "the lightship"),
    (beside("Remarks", "wet", "2 tiers"), "column E", "remarks"),
    (beside("Remarks", "density: 7.8", "speed up the lashing"), "column E", "remarks"),
    (beside("# price", 4, 7), "column E", "marked"),
    (beside("V moment", 1200, 1200) + "Total,800,,,2400", "column E", "moments"),
    (beside("Moment (t m)", 12000, 6000), "column E", "moments"),
    (beside("Qty", 1, 1), "column E", "one of each"),
    (beside("Qty,Unit weight", "3,200", "8,25"), "column E", "number times"),
    (beside("B/L no", 4711, 815), "column E", "labels"),
    (beside("Pos", 2, 4), "column E", "labels"),
    (before("Pos", 1.1, 1.2), "column A", "labels"),
    (beside("Port", 1, 2), "column E", "labels"),
    ("FSM: 300.0 tm\n" + beside("fsm", 300, ""), "row 1", "words only"),
    (beside("Position", "aft", "fwd"), "column E", "words only"),
    (beside("density", 7.8, ""), "row 2", "not a tank or hold"),
    (before("No", 1, 2), "column A", "serial"),
    (before("#", 1, 3), "column A", "serial"),
    (before("Item", 1, 2), "column A", "serial"),
    (before("Notes", "# check this", ""), "column A", "remarks"),
    ("name,qty,mass,total mass,lcg,vcg\nSteel,3,200,600,20,2\nBoxes,8,25,200,30,6", "column B", "number"),
]


@pytest.mark.parametrize(("text", "place", "reason"), LISTED)
def test_what_is_harmless_is_listed(tmp_path, text, place, reason):
    condition = read(tmp_path, text)
    assert figures(condition) == MEANT and not condition.voyage and condition.density == 1.025
    assert condition.left_out[0]["place"] == place and reason in condition.left_out[0]["reason"]


STOPPED = [
    (beside("Number", 1, 6), "may count pieces"),
    (beside("Qty", 1, 2), "may count pieces"),
    (beside("# of boxes", 1, 6), "may count pieces"),
    (beside("Qty", "1 pc", "6 pcs"), "may count pieces"),
    (beside("Lot", "", "6 pallets"), "is not known"),
    (beside("Include", "yes", "no"), "row 3.*is not aboard"),
    (beside("Remarks", "", "kg"), "is a unit"),
    (beside("Contents", "steel", "20 t"), "is a weight"),
    (beside("tcg,Pos", "2,S", "2,P"), "row 3.*is a side"),
    (beside("tcg,Pos", "2,+", "2,-"), "row 3.*may be a sign"),
    (beside("tcg,P/S", "0,", "2,-"), "row 3.*may be a sign"),
    (beside("Pos", 2, -4), "row 3.*may be a tcg"),
    (beside("tcg,Port", "2.5,", ",4.5").replace(",", ";"), "row 3.*may be a tcg"),
    (before("No", 1, 2) + "Weights are in long tons", "how the figures are measured"),
    ("Free surface moment: 1,500 tm\n" + PLAIN, "row 1.*not in the table"),
    ("FSM 1500\n" + beside("fsm", 300, ""), "row 1.*not in the table"),
    (before("No", 1, 6), "may count pieces"),
    (beside("Capacity", 700, 300), "not the capacity"),
    (beside("V moment", 1200, 1800), "row 3.*not the weight times its lever"),
    (beside("T moment", 0, 400), "row 3.*not the weight times its lever"),
    (beside("V moment", 1200, 1200) + "Total,800,,,3400", "3400 for column E"),
    (beside("Remarks", "", "20 t"), "is a figure"),
    (beside("Remarks", "", "P"), "is a side"),
    (beside("Zone", "winter", ""), "is a setting"),
    (beside("Remarks", "zone: winter", ""), "may be a setting"),
    (beside("volume", 300, ""), "volume would not be used"),
    (beside("Tank", "WB 1", ""), "is a tank"),
    ("name,lcg,vcg,mass,remarks\nSteel,25,3,1,250\nSand,25,3,450,wet", "row 2.*comma"),
    ("name,lcg,vcg,mass,type\nSteel,25,3,1,250\nSand,25,3,450,wet", "row 2.*comma"),
    ("name,lcg,vcg,mass,fsm\nSteel,25,3,1,250", "one figure or two"),
    ("name;mass;lcg;vcg\nSteel;1,250;25;3", "could mean 1250"),
    (PLAIN + "Deck cargo total,800,22.5,8", "8 for vcg"),
    (f"{HEAD}\nIn holds,360,31,2.5\nDeck cargo total,360,30,8", "30 for lcg"),
    (f"{HEAD}\nIn holds,360,31,2.5\nDeck cargo total,360,,", "or another weight"),
    (f"{HEAD}\nBox,30,31,8\n,30,31,8", "no name"),
    (f"{HEAD},fsm\nCargo,600,31,2.5,\nTotal free surface,,,,1500", "1500 for fsm"),
    (f"{HEAD},fsm\nLightship,400,25,2.6,300", "no fsm"),
    (f"{HEAD}\nTotal,800,22.5,3\nSteel,600,20,2\nBoxes,200,30,6", "rows below it"),
    (f"{HEAD}\nDisplacement,1200,23,3", "gives 1200 t"),
    (PLAIN + "Deck cargo", "has no figures"),
    (PLAIN + "Deck cargo total", "has no figures"),
    (PLAIN + "\nname,vcg,lcg,mass\nPipes,6,25,20", "second table"),
    ("Stores,20\n" + PLAIN, '"20" in column B would not be used'),
    ("Deck cargo: 120 t\n" + PLAIN, "not in the table"),
    ("# all weights in kg\n" + PLAIN, "how the figures are measured"),
    ("LCG measured from midships\n" + PLAIN, "how the figures are measured"),
    (f"{HEAD}\na,1,3 F,2\nb,1,0,2", 'Write "0 F"'),
    (f"{HEAD}\na,1,3 F,2\nb,1,12,2", 'Write "12 F"'),
    (f"{HEAD},tcg\na,1,3,2,1 P\nb,1,3,2,2", 'Write "2 P"'),
    ("name,fill,volume\nWB 1,50,150", "75.0 % of the space"),
    ("name,fill,volume\nWB 1,0.95,190", "95.0 % of the space"),
]


@pytest.mark.parametrize(("text", "message"), STOPPED)
def test_what_may_be_a_weights_data_stops_the_read(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (f"{HEAD}\na,1,3 F,2\nb,1,40,2", [(1, 28, 0, 2), (1, 40, 0, 2)]),
        ("name,mass,lcg from midships,vcg\na,1,3 A,2\nb,1,0,2", [(1, 22, 0, 2), (1, 25, 0, 2)]),
        (f"{HEAD},tcg,\na,70,25,5,3,P\nb,9,25,2,0,", [(70, 25, -3, 5), (9, 25, 0, 2)]),
        ("name,fill,Capacity (m3)\nWB 1,50,200\nTotal,50,200", [(102.5, 25, 0, 0.5)]),
        ("# density = 1,025\nname;mass;lcg;vcg\na;1,250;25;3", [(1.25, 25, 0, 3)]),
        (PLAIN + "Total fuel,50,10,1\nTotal,850,,", [*MEANT, (50, 10, 0, 1)]),
        (PLAIN + "a,9,9,1\nb,9,7,1\nStores total,18,8,1", [*MEANT, (9, 9, 0, 1), (9, 7, 0, 1)]),
    ],
)
def test_the_file_settles_it(tmp_path, text, meant):
    assert figures(read(tmp_path, text)) == [approx(each, abs=1e-4) for each in meant]


@pytest.mark.parametrize("text", ["name,fill\nWB 1,0.5%", "name,volume\nWB 1,1"])
def test_a_fill_that_is_surely_small_becomes_a_mass(tmp_path, text):
    assert read(tmp_path, text).weights[0].entry == approx({"mass": 1.025})


def test_one_run_names_every_fault(tmp_path):
    with pytest.raises(InputError) as caught:
        read(tmp_path, f"# zoen = winter\n{HEAD},Qty\na,1O,2O,2,1\nb,1,2,,1\nc,1,2,3,4")
    places = [line.strip().partition(":")[0].rpartition(", ")[2] for line in str(caught.value).split("\n")]
    assert sorted(places) == ["row 1", "row 2", "row 3", "row 3", "row 4"]


WINTER = [
    "# load line zone = winter",
    "# Load line zone: Winter",
    "#zone=winter",
    "Zone,winter",
    "Zone:,winter",
    "# zone,=,winter",
    "Load line zone: winter",
    "# zone winter",
    "Winter load line",
    "# zone = winter\n# Zone: winter",
]


@pytest.mark.parametrize("line", WINTER)
@pytest.mark.parametrize("layout", ["{line}\n" + PLAIN, PLAIN + "{line}"])
def test_a_setting_above_or_below(tmp_path, line, layout):
    condition = read(tmp_path, layout.format(line=line))
    assert (condition.voyage, condition.left_out, figures(condition)) == ({"zone": "winter"}, [], MEANT)


@pytest.mark.parametrize(
    "text",
    [
        beside("# zone = winter", "", ""),
        beside("Remarks", "", "# zone = winter"),
        beside(",", ",", "Zone,winter"),
        PLAIN.replace("20,2", "20,2,# zone = winter"),
        "Voyage 12,Zone: winter\n" + PLAIN,
        "# Port: Oslo; zone: winter\n" + PLAIN,
    ],
)
def test_a_setting_beside_other_things(tmp_path, text):
    condition = read(tmp_path, text)
    assert (condition.voyage, figures(condition)) == ({"zone": "winter"}, MEANT)


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        ("# In harbour = yes", "harbour", True),
        ("# Depth of water (ft) = 20", "water_depth", 6.096),
        ("# water_depth_m = 6,5", "water_depth", 6.5),
        ("Water depth,20,ft", "water_depth", 6.096),
        ("# keel clearance = 50 cm", "keel_clearance", 0.5),
        ("# Wind: 20 m/s", "wind_speed", 38.877),
        ("# wind speed [km/h] = 92.6", "wind_speed", 50),
        ("# ice = yes", "ice", 100),
        ("# waves from = -30", "wave_heading", -30),
        ("# rules = timber, grain", "rules", None),
        ("# density (kg/m3) = 1005", "density", 1.005),
        ("Dock water density: 1005 kg/m3", "density", 1.005),
        ("Density,1.005,t/m3", "density", 1.005),
    ],
)
def test_a_setting_with_a_unit(tmp_path, line, key, value):
    condition = read(tmp_path, f"{line}\n{PLAIN}")
    found = (condition.voyage | {"density": condition.density})[key]
    assert (len(found) == 2 if value is None else found == approx(value, abs=1e-3)) and not condition.left_out


@pytest.mark.parametrize(
    "line",
    [
        "# zoen = winter",
        "# zoen: winter",
        "# trading area: winter",
        "# the load line area = winter",
        "# zone: wintr",
        "# Note: zone = winter",
        "// zone = winter",
        "Departure (zone: winter)",
        "Departure - winter zone",
        "Departure, density 1.000",
        "# the zone is winter",
        "# water: fresh",
        "# Winter",
        "# max wind: 45 kn",
        "# wind = force 8",
        "# wind (Bft) = 8",
        "# wind: 40 kn from the west",
        "# densty: 1.005",
        "Dock water SG: 1.005",
        "# water depth (fathoms) = 4",
        "# in port: yes",
        "# heeling_moment = 1,250",
        "# zone = winter\n# zone = summer",
        "# mate = A. B.",
    ],
)
def test_a_near_miss_stops_the_read(tmp_path, line):
    with pytest.raises(InputError, match=r"row [12]"):
        read(tmp_path, f"{line}\n{PLAIN}")


@pytest.mark.parametrize(
    "line",
    [
        "# Note: check the lashings before we leave the harbour",
        "# Wind: light airs all day",
        "# Port: Rotterdam",
        "# bound for the winter lay-up next week",
        "Departure - summer zone",
        "# Ballast density: 1.025",
        "# Cargo density: 1.6",
        "# loaded in winter, at a good speed",
        "# remember that one long ton = 1.016 t",
        "# Date: 2026-05-03 14:00",
        "Name: Barge 7",
    ],
)
def test_prose_is_a_remark(tmp_path, line):
    condition = read(tmp_path, f"{line}\n{PLAIN}")
    assert (condition.voyage, condition.density, len(condition.left_out)) == ({}, 1.025, 1)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("end", ["least", "most"])
def test_every_setting_reads_back(tmp_path, suffix, end):
    condition = Condition(ship("barge"), 1.003, "All weights in kg; zone: winter, x = 1")
    for key, each in SETTINGS.items():
        values = {"switch": True, "number": getattr(each, end), "choices": list(each.choices)[:2]}
        condition.set_voyage(key, values[each.kind] if each.kind in values else each.choices[-1])
    condition.add("zone = summer", mass=1, lcg=25.125, vcg=1, density=0.9, confirmed="yes")
    write_condition(tmp_path / f"a{suffix}", condition)
    assert read_condition(tmp_path / f"a{suffix}", ship("barge")).to_dict() == condition.to_dict()


def with_sheet(title, *rows, state="visible"):
    def change(sheet):
        other = sheet.parent.create_sheet(title)
        other.sheet_state = state
        for row in rows:
            other.append(row)

    return change


def test_a_merged_name_names_each_weight(tmp_path):
    rows = [ROWS[0], *(["Boxes", 30, lcg, 8] for lcg in (30, 24, 36, 42))]
    condition = read_condition(workbook(tmp_path, rows, merging("A2:A5")), ship("barge"))
    assert [(it.name, it.mass) for it in condition.weights] == [("Boxes", 30)] * 4


def test_other_sheets_give_settings_and_are_listed(tmp_path):
    def change(sheet):
        with_sheet("Voyage", ["Load line zone", "winter"], ["Call the agent"])(sheet)
        with_sheet("# old", *ROWS)(sheet)

    condition = read_condition(workbook(tmp_path, ROWS, change), ship("barge"))
    assert (condition.voyage, figures(condition)) == ({"zone": "winter"}, MEANT)
    assert [it["place"] for it in condition.left_out] == ['sheet "Voyage", row 2', 'sheet "# old"']


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (with_sheet("Deck", ["Cargo", "mass", "lcg"], ["Boxes", 120, 30]), 'sheet "Deck", row 2'),
        (with_sheet("Deck", ["Boxes", 120], state="hidden"), "hidden sheet"),
        (with_sheet("Voyage", ["# harbour = yes"], state="hidden"), "hidden sheet"),
        (setting(1, hidden=True), "row 1.*hidden"),
        (setting("A1", font=Font(strike=True)), "A1 is struck out"),
        (setting(4, hidden=True), "row 4.*hidden"),
        (setting("B4", value="=20*10"), "no saved result"),
    ],
)
def test_a_workbook_hides_nothing(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        read_condition(workbook(tmp_path, [["# zone = winter"], *ROWS], change), ship("barge"))
