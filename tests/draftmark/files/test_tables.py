import zipfile

import openpyxl
import pytest

from draftmark.files.headings import Field, read_heading
from draftmark.files.sheets import MAX_ROWS, read_sheet
from draftmark.files.tables import find_table
from draftmark.files.units import LENGTH, MASS, PERCENT, TRIM_MOMENT, feet_and_inches
from onboard.errors import InputError

FIELDS = {
    "name": Field(None, "name"),
    "mass": Field(MASS, "mass|weight"),
    "lcg": Field(LENGTH, "lcg", axis="x", small=True),
    "fill": Field(PERCENT, "fill"),
}


def values(path):
    table = find_table(read_sheet(path), FIELDS)
    table.settle()
    return [table.value(row, key) for row in table.rows for key in table.columns if key != "name"]


def csv_values(tmp_path, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    return values(tmp_path / "a.csv")


def workbook(tmp_path, *rows, formats=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, number_format in formats:
        book.active[cell].number_format = number_format
    book.save(tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


@pytest.mark.parametrize(
    "text",
    [
        "name,mass,lcg\na,1250,-2.5",
        'name,mass,lcg\na,"1,250",-2.500',
        'name,mass,lcg\na,"1,250.0",−2.5',
        'name,mass,lcg\na,"1250,0","-2,5"',
        "name;mass;lcg\na;1.250;-2,5",
        "name;mass;lcg\na;1.250;-2,500",
        "name;mass;lcg\na;1\xa0250,0;-2,5",
        "name;mass;lcg\na;1'250.0;-2.5",
        "name\tmass\tlcg\na, b, c\t1.25E+03\t-2,5",
        "sep=|\nname|mass|lcg\na|１２５０|-2.5",
        "Voyage 12, Rotterdam, 3.5.2026\n\nNAME ; Weight (t) ; L.C.G. [m]\n;;\na;1250;-2,5\n;;\n",
        "name,mass,lcg\n,kg,cm\na,1250000,-250\nname,mass,lcg\n,kg,cm\n",
        "name,Mass in tonnes,lcg\na,1250 t,-2500 mm",
        "```csv\nname,mass,lcg\n-,-,-\na,1250,-2.5\n```",
    ],
)
def test_a_table_as_people_save_it(tmp_path, text):
    assert csv_values(tmp_path, text) == pytest.approx([1250, -2.5])


def test_feet_inches_and_long_tons(tmp_path):
    text = "name,mass (long tons),lcg (ft)\na,100,12.5\nb,100 t,12' 6\"\nc,2240 lb,-0' 6\""
    assert csv_values(tmp_path, text) == pytest.approx([101.60469, 3.81, 100, 3.81, 1.0160469, -0.1524])
    assert [feet_and_inches(each) for each in (3.81, 0.3047, -0.16)] == ["12' 6\"", "1' 0\"", "-0' 6.25\""]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;mass;lcg\na;1.250;20", 'row 2: column "mass": "1.250" could mean 1250 or 1.25'),
        ("name;mass;lcg\na;1,250;2.5\nb;3;2,5", "could mean"),
        ("name,mass,lcg\na,1250,2,5", "row 2: has 4 cells, but the header has 3"),
        ("name,mass,lcg,fill\na,12,5,2,\nb,1,2,", "row 2: has 5 cells"),
        ('name,mass,lcg\n"a,1,2\nb,3,4', "row 2: a quotation mark"),
        ('name,mass,lcg\n"a,1,2\nb",3,4', "row 2: a quotation mark"),
        *[
            (f"name;mass;lcg\na;{bad};2", "is not a number")
            for bad in ("nan", "inf", "1e999", "1_0", "1 2", "5²", "5 m")
        ],
    ],
)
def test_doubt_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        csv_values(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "unit", "origin", "positive"),
    [
        ("LCG from zero pt. (+ve fwd) m", "m", None, "forward"),
        ("LCG (ft aft of midships)", "ft", "midships", "aft"),
        ("LCG fwd of AP, mm", "mm", "ap", "forward"),
        ("Абсцисса/LCG [in]", "in", None, None),
    ],
)
def test_a_heading_gives_unit_origin_and_sign(text, unit, origin, positive):
    assert read_heading(text, FIELDS)[:4] == ("lcg", unit, origin, positive)


def test_a_moment_per_inch_or_metre():
    assert TRIM_MOMENT.factor("tonne·m per m") == pytest.approx(0.01)
    assert TRIM_MOMENT.factor("ft-LT/in") == pytest.approx(1.0160469 * 12 / 100)


def test_a_percentage_in_a_workbook_is_what_the_screen_showed(tmp_path):
    path = workbook(tmp_path, ["name", "fill"], ["a", 0.5], ["b", 50], ["c", "12,5"], formats=[("B2", "0%")])
    assert values(path) == [50, 50, 12.5]


def test_a_formula_without_a_result_is_not_an_empty_cell(tmp_path):
    with pytest.raises(InputError, match=r'sheet "Sheet", row 2.*no saved result'):
        values(workbook(tmp_path, ["name", "mass"], ["a", "=2*3"]))


def test_a_misspelt_sheet_gets_a_suggestion(tmp_path):
    with pytest.raises(InputError, match='Did you mean "Sheet"'):
        read_sheet(workbook(tmp_path, [1]), "Shet")


def test_a_workbook_that_unpacks_too_far_or_is_damaged(tmp_path):
    path = workbook(tmp_path, [1])
    (tmp_path / "cut.xlsx").write_bytes(path.read_bytes()[:-300])
    with pytest.raises(InputError, match="is damaged"):
        read_sheet(tmp_path / "cut.xlsx")
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/scan.bmp", bytes(65 * 2**20))
    with pytest.raises(InputError, match="unpacks to more than"):
        read_sheet(path)


def test_too_many_rows(tmp_path):
    with pytest.raises(InputError, match="more than the limit"):
        csv_values(tmp_path, "1\n" * (MAX_ROWS + 2))


@pytest.mark.parametrize("mark", ".,")
def test_columns_parted_by_blanks(tmp_path, mark):
    (tmp_path / "a.txt").write_text(
        f"Day tank\nsounding (m) volume\n0 0{mark}00\n1  7{mark}78\n2 15{mark}56\n"
    )
    sheet = read_sheet(tmp_path / "a.txt")
    assert sheet.rows[1].cells == ("sounding (m)", "volume")
    assert [sheet.number(row, 1) for row in sheet.rows[2:]] == [0, 7.78, 15.56]


def test_a_cell_that_is_missing_between_blanks_is_refused(tmp_path):
    (tmp_path / "a.txt").write_text("draft 10 20 30\n1 0.5 0.9 1.2\n2 0.8 1.1\n")
    with pytest.raises(InputError, match=r"row 3.*3 cells between blanks"):
        read_sheet(tmp_path / "a.txt")
