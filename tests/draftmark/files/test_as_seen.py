"""A sheet is read as a person sees it, every cell is accounted for, and one run names every fault."""

import pickle

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

from draftmark.files.faults import Faults
from draftmark.files.headings import Field
from draftmark.files.left_out import Account, in_file, other_sheets
from draftmark.files.sheets import Book, read_sheet
from draftmark.files.tables import find_table, signed
from draftmark.files.units import LENGTH, MASS
from onboard.errors import InputError
from tests.support.workbooks import merging, setting, workbook

FIELDS = {
    "name": Field(None, "name"),
    "mass": Field(MASS, "mass"),
    "lcg": Field(LENGTH, "lcg", axis="x", small=True),
    "lcf": Field(LENGTH, "lcf|fwd", axis="x", small=True),
    "tcg": Field(LENGTH, "tcg", axis="y", small=True),
}
ROWS = [["name", "mass", "tcg"], ["a", 30, -3], ["b", 40, 2]]
MEANT = ["a", 30, -3, "b", 40, 2]


def settled(path):
    table = find_table(read_sheet(path), FIELDS)
    table.settle()
    return table


def read(path):
    table = settled(path)
    return [
        table.text(row, key) if key == "name" else signed(table.reading(row, column), "forward")
        for row in table.rows
        for key, column in table.columns.items()
    ]


def csv(folder, text):
    (folder / "a.csv").write_text(text)
    return folder / "a.csv"


def test_a_merged_name_or_centre_stands_in_each_row(tmp_path):
    path = workbook(tmp_path, ROWS, merging("A2:A3", "C2:C3"))
    assert read(path) == ["a", 30, -3, "a", 40, -3]


@pytest.mark.parametrize(
    ("rows", "ranges"),
    [
        ([["Title"], [], *ROWS], ["A1:C2"]),
        ([["name", "mass (t)", "Centre"], [None, None, "tcg"], *ROWS[1:]], ["A1:A2", "B1:B2"]),
        ([["name", "mass (t)", "tcg"], [None, None, "m"], *ROWS[1:]], ["A1:A2", "B1:B2"]),
        ([*ROWS[:2], [], ROWS[2]], ["A2:A3", "B2:B3", "C2:C3"]),
    ],
)
def test_merged_titles_headers_and_tall_rows(tmp_path, rows, ranges):
    assert read(workbook(tmp_path, rows, merging(*ranges))) == MEANT


CORRECTED = CellRichText(TextBlock(InlineFont(strike=True), "4"), "50")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (merging("B2:B3"), "row 3.*30 is merged over several rows"),
        (setting(3, hidden=True), "row 3.*hidden"),
        (setting(3, height=0.5), "row 3.*hidden"),
        (setting("C", hidden=True), "column C is hidden"),
        (setting("A3", font=Font(strike=True)), "A3 is struck out"),
        (setting("C1", font=Font(strike=True)), "C1 is struck out"),
        (setting("B3", value=CORRECTED), "B3 is struck out"),
        (setting("B3", number_format=";;;"), "B3 has a number format"),
        (setting("B3", number_format="0.0,"), "B3 has a number format"),
        (setting("C2", number_format="0.0;0.0"), "C2 has a number format"),
        (setting("B3", number_format='0 "m"'), '"40 m" is not a number'),
        (setting("B3", number_format="d-mmm"), "a date"),
        (setting("B3", value="#REF!"), "spreadsheet error"),
    ],
)
def test_what_a_person_does_not_see_stops_the_read(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        read(workbook(tmp_path, ROWS, change))


@pytest.mark.parametrize(
    "change",
    [
        setting("B3", value=40000, number_format='#,##0 "kg"'),
        setting("B3", number_format="0.0\\ \\t"),
        setting("B3", number_format='_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)'),
        setting("C2", number_format='0.00" S";0.00" P"'),
        setting("C2", value=3, number_format='"P "0.00'),
        setting("C2", number_format="0.00;[Red]0.00"),
        setting("B3", font=Font(strike=False, bold=True)),
        setting(9, hidden=True),
        setting("XFD1048576", fill=PatternFill("solid", "FFFF00")),
    ],
)
def test_formats_are_read_as_shown(tmp_path, change):
    path = workbook(tmp_path, ROWS, change)
    assert read(path) == MEANT
    assert [len(row.cells) for row in read_sheet(path).rows] == [3, 3, 3]


def test_a_stored_zero_counts_only_if_it_was_calculated(tmp_path):
    def saved(formula, *more):
        return workbook(tmp_path, [ROWS[0], ["a", formula, 1]], replace=[("<v />", "<v>0</v>"), *more])

    by_a_spreadsheet = (' fullCalcOnLoad="1"', "")
    assert read(saved("=D2*25", by_a_spreadsheet)) == ["a", 0, 1]
    assert read(saved("=0*25", by_a_spreadsheet)) == ["a", 0, 1]
    for arguments in (["=D2*25"], ["=20*25", by_a_spreadsheet]):
        with pytest.raises(InputError, match="B2 holds a formula with no saved result"):
            read(saved(*arguments))


@pytest.mark.parametrize(
    "text",
    [
        "name,mass,tcg,\na,30,3,P\nb,40,2,S",
        "name,mass,,tcg\na,30,port,3\nb,40,Stbd,2",
        "name,P/S,mass,tcg\na,P,30,3\nb,S,40,2",
        "name,mass,tcg,Side\na,30,-3,P\nb,40,2,S",
        "name,mass,unit,tcg,,\na,30000,kg,300,cm,P\nb,40,t,2,m,S",
    ],
)
def test_letters_and_units_in_a_column_of_their_own(tmp_path, text):
    assert read(csv(tmp_path, text)) == MEANT
    rows = [[int(it) if it.lstrip("-").isdigit() else it for it in line.split(",")] for line in text.split()]
    assert read(workbook(tmp_path, rows)) == MEANT


@pytest.mark.parametrize("text", ["lcg,,lcf,\n1,A,2,F", ",lcg,,lcf\nA,1,F,2", "lcg,Fwd/Aft,lcf,F/A\n1,A,2,F"])
def test_letters_between_two_columns_go_to_the_one_without(tmp_path, text):
    assert read(csv(tmp_path, text)) == [-1, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lcg,,lcf\n1,A,2", "more than one column"),
        ("name,tcg,\na,-3,S", "is not a number"),
        ("name,tcg,\na,3,C\nb,3,P", "is not a number"),
        ("name,mass,tcg,\na,1,,P", "a side with no figure"),
        ("name;mass;tcg\na;1,250;3", "could mean 1250 or 1.25"),
        ("name,mass,tcg\na,120.000 kg,2.5", "could mean 120000 or 120"),
        ("name;mass (kg);tcg\na;120,000;2,5", "could mean 120000 or 120"),
        ("name,mass,tcg\na,1,050", "1,050 is split over two cells"),
        ("name,tcg,mass,notes\na,3,1,250,", "has 5 cells"),
    ],
)
def test_two_readings_are_asked_about(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(csv(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "mass"),
    [
        ("name;mass;tcg\na;1,250;2,5", 1.25),
        ("name;mass;tcg\na;120.000 kg;2,5", 120),
        ("name,mass (kg),tcg\na,120.000,2\nb,1200.000,2", 0.12),
    ],
)
def test_the_file_settles_a_mark(tmp_path, text, mass):
    assert read(csv(tmp_path, text))[1] == pytest.approx(mass)


def test_every_cell_is_used_or_listed(tmp_path):
    def change(sheet):
        sheet["B3"].comment = Comment("weighed", "")
        sheet.parent.create_sheet("Old").append(["x", 1])
        sheet.parent["Old"].sheet_state = "hidden"

    book = Book(workbook(tmp_path, [["Voyage 12"], [*ROWS[0], "Notes"], [*ROWS[1], "wet"]], change))
    table = find_table(book.sheet(), FIELDS)
    table.settle()
    account = Account(table.sheet)
    account.use_table(table)
    account.leave_column(3, "Notes", table.rows, "remarks")
    listed = in_file(book.path, account.close() + other_sheets(book, [table.sheet]))
    assert [tuple(each.values()) for each in listed] == [
        ('a.xlsx, sheet "Sheet", column D', "Notes: wet", "remarks"),
        ('a.xlsx, sheet "Sheet", row 1', "Voyage 12", "words only"),
        ('a.xlsx, sheet "Sheet", note on B3', "weighed", "a note"),
        ('a.xlsx, sheet "Old"', "x, 1", "a hidden sheet, not read"),
    ]


@pytest.mark.parametrize("cell", ["12", "~120 t", "3 P", "S", "# zone = winter", "#REF!", "6 x 24 t"])
def test_a_figure_that_nothing_speaks_for_stops_the_read(tmp_path, cell):
    with pytest.raises(InputError, match=r"row 2.*in column B would not be used"):
        Account(read_sheet(csv(tmp_path, f"2nd mate,3.5.2026\nx,{cell}"))).close()


def test_one_error_lists_every_fault():
    with pytest.raises(InputError) as caught, Faults() as faults:
        for number in (1, *range(1, 26)):
            with faults.caught(place=f"row {number}"), Faults() as inner:
                inner.add(InputError("is wrong."))
    error = pickle.loads(pickle.dumps(caught.value.at("a.csv")))
    lines = str(error).split("\n")
    assert (error.file, error.place, len(lines)) == ("a.csv", "row 1", 21)
    assert lines[:2] == ["a.csv, row 1: is wrong.", "  row 2: is wrong."] and "5 more faults" in lines[-1]
