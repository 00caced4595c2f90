"""The box barge (lightship 400 t at 25, 0, 2.6) with 1200.5 t at 24, -0.5, 3 and WB 1 half full."""

import openpyxl
import pytest
from pytest import approx

from draftmark.files.conditions import read_condition
from onboard import InputError, assess
from tests.support.portable import ship

MASS = 400 + 1200.5 + 102.5
TOTALS = (MASS, 25 - 1200.5 / MASS, -600.25 / MASS, (1040 + 3601.5 + 51.25) / MASS)
CLEAN = "name,mass,lcg,tcg,vcg,fill\nCafé beans,1200.5,24,-0.5,3,\nWB 1,,,,,50\n"
SAVED = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "continental": "Name;Mass;LCG;TCG;VCG;Fill\nCafé beans;1.200,5;24;-0,5;3;\nwb 1;;;;;50\n".encode(),
    "thousands": CLEAN.replace("1200.5", '"1,200.5"').encode(),
    "title and blanks": f"Voyage 12\n\n{CLEAN},,,,,\n\n".encode(),
    "totals": f"{CLEAN}Total,1303,,,,\nDisplacement,1703,24.3,,2.76,\n".encode(),
    "lightship row": f"{CLEAN}Lightship,400,25,0,2.6,\n".encode(),
    "units": "Item,Wt (kg),L.C.G. (mm),TCG [cm],KG (m),% full\nCafé beans,1200500,24000,-50,3,\nWB1,,,,,50%".encode(),
    "feet and long tons": (
        "name,mass (LT),lcg (ft),tcg (ft),vcg (ft),sounding (ft)\n"
        "Café beans,1181.5399,78.74016,-1.64042,9.84252,\nWB 1,,,,,3.28084\n"
    ).encode(),
    "letters": "name,mass,lcg,tcg,vcg,ullage\nCafé beans,1200.5,1 A,0.5 P,3,\nWB 1,,,,,1\n".encode(),
    "midships": "name,mass,lcg aft of midships,tcg +port,vcg,volume\nCafé beans,1200.5,1,0.5,3,\nWB 1,,,,,100".encode(),
    "remarks": "No,name,mass,lcg,tcg,vcg,Remarks\n1,Café beans,1200.5,24,-0.5,3,dry\n2,WB 1,102.5,,,,\n".encode(),
}


def read(tmp_path, content):
    path = tmp_path / "load.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_condition(path, ship("barge"))


def assert_is_the_condition(condition):
    result = assess(condition)
    assert [weight.name for weight in condition.weights] == ["Café beans", "WB 1"]
    assert (result.displacement, result.lcg, result.tcg, result.vcg) == approx(TOTALS, abs=1e-3)


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_however_it_is_saved(tmp_path, content):
    assert_is_the_condition(read(tmp_path, content))


def test_a_workbook_with_a_cell_shown_in_per_cent(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes for the mate"])
    sheet = book.create_sheet("Weights")
    for row in (CLEAN.split("\n")[0].split(","), ["Café beans", "1200.5", 24, -0.5, 3], ["WB 1"]):
        sheet.append(row)
    sheet["F3"], sheet["F3"].number_format = 0.5, "0%"
    book.save(tmp_path / "load.xlsx")
    assert_is_the_condition(read_condition(tmp_path / "load.xlsx", ship("barge")))


def test_settings(tmp_path):
    condition = read(tmp_path, "# name = Arrival\n# density = 1.003\n# harbour = yes\n# a remark\n" + CLEAN)
    assert (condition.name, condition.density, condition.voyage) == ("Arrival", 1.003, {"harbour": True})


REFUSED = {
    'Did you mean "WB 1"': CLEAN.replace("WB 1", "BW 1"),
    'Did you mean "vcg"': CLEAN.replace("vcg", "vgc"),
    "add up to 1303 t": CLEAN + "Total,1403,,,,",
    "always included": CLEAN + "Lightship,380,25,0,2.6,",
    "filled twice": CLEAN + "WB 1,,,,,20",
    "has no unit": CLEAN.replace("lcg", "lcg (ft)"),
    "metric, long or short tons": CLEAN.replace("mass", "mass (tons)"),
    "which way is positive": CLEAN.replace("lcg", "lcg from midships"),
    "above the header": "crate,5,25,0,6,\n" + CLEAN,
    "weight or a remark": CLEAN + "#crate,5,25,0,6,",
    "repeats": "name,mass,weight,lcg,vcg\ncrate,5,6,25,6",
    "1,200": 'name,mass,lcg,vcg\ncrate,"1,200",25,6',
    "is empty": "",
    "limit of 20000 weights": CLEAN + "crate,0.01,25,0,6,\n" * 20_000,
}


@pytest.mark.parametrize(("words", "content"), REFUSED.items(), ids=REFUSED)
def test_what_could_lose_or_double_a_weight_is_refused(tmp_path, words, content):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, content)
    assert words in str(refusal.value) and "load.csv" in str(refusal.value)


def test_a_total_that_matches_only_the_lightship_and_the_entered_weights_shows_a_missing_row(tmp_path):
    """1,200.5 t and the lightship's 400 t, without the 102.5 t in the tank."""
    with pytest.raises(InputError, match="add up to 1303 t"):
        read(tmp_path, CLEAN + "Total,1600.5,,,,")
    assert_is_the_condition(read(tmp_path, CLEAN + "Lightship,400,25,0,2.6,\nTotal,1600.5,,,,"))
