"""Words that load the ship, or name its zone or water, agree with the rows and settings or stop the read."""

import pytest

from draftmark.files.conditions import read_condition, write_condition
from onboard import Condition, InputError
from tests.support.portable import ship
from tests.support.workbooks import workbook

BASE = "name,mass,density,fill\nHold 1,370,1.1\nHold 2,325,1.1\nDB 1 S,,,100\nFuel P,,,70\n"
ROWS = [["name", "mass", "density"], ["Hold 1", 370, 1.1]]
STEPS = "name,mass,density,step,lcg,vcg,tcg,remarks\nHold 1,200,1.1,1\n"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "a.csv").write_text(text, encoding="utf-8")
        return read_condition(tmp_path / "a.csv", ship("coaster"))

    return read


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("Hold 1,+230,1.1,2", "plus sign.*whole contents"),
        ("Hold 1,230,1.1,2,,,,add", "added.*whole contents"),
        ("Hold 1,230,1.1,2,,,,load some more", "added.*whole contents"),
        ("Excavator,40,,,30,8,,4 m to port", "gives a side"),
        ("Excavator,40,,,30,8,0,4 m to port", "gives a side"),
        ("Excavator,40,,,30,8,,on stbd side of hatch", "gives a side"),
        ("Excavator,40,,,30,8,4,lashed on port side", "gives a side"),
        ("Excavator,40,,,30,8,,stands 3 m off centre", "gives a side"),
    ],
)
def test_a_row_that_says_more_than_its_figures_stops(read, row, fault):
    with pytest.raises(InputError, match=f"row 3.*{fault}"):
        read(STEPS + row)


@pytest.mark.parametrize(
    "row",
    [
        "Pipes,+40,,2,30,8",
        "Pipes,40,,2,30,8,,add",
        "Hold 2,40,1.1,2,,,,add",
        "Pipes,40,,,30,8,-4,4 m to port",
        "Pipes,40,,,30,8,,to Port Said",
        "Pipes,40,,,30,8,,port and starboard",
    ],
)
def test_a_remark_that_agrees_is_harmless(read, row):
    assert [it.mass for it in read(STEPS + row).weights] == [200, 40]


@pytest.mark.parametrize(
    ("title", "fault"),
    [
        ("Fore peak full", '"Fore peak" is full'),
        ("Sailing with full fore peak", '"Fore peak" is full'),
        ("DB 1 P and DB 1 S are pressed up", '"DB 1 P" is pressed'),
        ("DB 1 S slack", '"DB 1 S" is slack'),
        ("Fuel P at 30 %", '"Fuel P" is 30 %'),
        ("Deck cargo: excavator 60 t on hatch 2", '"60 t" is not the weight of a row'),
        ("# vessel sails in winter zone from Skagen to Riga", "zone = winter"),
        ("# SG 1.000", "density = 1.000"),
        ("Loading in fresh water", "density = 1.000"),
        ("# Fresh water", "density = 1.000"),
        ("Max draft: 3.20 m", "draft limit of 3.20 m.*water_depth"),
        ("# Draft limit in port is 3.2 m", "draft limit of 3.2 m.*water_depth"),
        ("Harbour: yse", "yes or no"),
    ],
)
def test_a_title_that_the_file_does_not_bear_out_stops(read, title, fault):
    with pytest.raises(InputError, match=f"row 1.*{fault}"):
        read(f"{title}\n{BASE}")


@pytest.mark.parametrize(
    "title",
    [
        "DB 1 S full; Fuel P 70 %",
        "Full load departure with 695 t of steel",
        "Coaster of 1200 t DWT",
        "Fore peak empty",
        "# Fore peak full on the last voyage with 60 t",
        "# Fresh water\n# density = 1.025",
        "# cargo SG 1.02",
        "Max draft: 3.20 m\n# water_depth = 3.7",
        "Max draft: 9.5 m",
        "Harbour: Riga",
    ],
)
def test_an_honest_title_is_read(read, title):
    condition = read(f"{title}\n{BASE}# Fresh water\n")
    assert len(condition.weights) == 4
    assert "harbour" not in condition.voyage


@pytest.mark.parametrize(
    ("mark", "zone"), [("W", "winter"), ("S", "summer"), ("T", "tropical"), ("WNA", "winter-north-atlantic")]
)
def test_a_zone_is_known_by_its_mark(read, mark, zone):
    assert read(f"Load line: {mark}\n{BASE}").voyage["zone"] == zone


def test_a_name_keeps_the_space_after_its_comma(read):
    assert read(f"# name = Departure, winter zone\n{BASE}").name == "Departure, winter zone"


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_saved_name_may_say_anything(tmp_path, ending):
    name = "Fore peak full,60 t in fresh water, max draft 3 m"
    write_condition(tmp_path / f"a.{ending}", Condition(ship("coaster"), name=name))
    assert read_condition(tmp_path / f"a.{ending}", ship("coaster")).name == name


def test_a_refused_column_of_weights_is_the_only_fault(read):
    with pytest.raises(InputError, match="weight each") as caught:
        read("name,weight each,density\nHold 1,365,1.1\nHold 2,275,1.1\n")
    assert "Hold" not in str(caught.value)


def test_another_sheet_cannot_fill_a_tank(tmp_path):
    path = workbook(tmp_path, ROWS, lambda it: it.parent.create_sheet("Ballast").append(["DB 2 P", "full"]))
    with pytest.raises(InputError, match=r'sheet "Ballast", row 1.*"DB 2 P" is full'):
        read_condition(path, ship("coaster"))


def test_the_header_of_a_printed_page_is_a_title(tmp_path):
    def printed(text):
        def change(sheet):
            sheet.oddHeader.left.text, sheet.oddFooter.right.text = text, "Page &P of &N"

        return read_condition(workbook(tmp_path, ROWS, change), ship("coaster"))

    assert [it["text"] for it in printed("&BVoyage to Riga").left_out] == ["Voyage to Riga"]
    with pytest.raises(InputError, match=r"page header.*zone = winter"):
        printed("Zone: winter")
