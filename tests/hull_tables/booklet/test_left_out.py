"""Each cell of a ship's sheets is used, or is listed with its reason, or stops the build."""

import pytest
from pytest import approx

from onboard import InputError
from tests.hull_tables.booklet.barge import (
    DRAFTS,
    PLAIN,
    SHIP,
    at_three_metres,
    changed,
    cross_curves,
    hydrostatics,
    made,
)
from tests.hull_tables.booklet.test_spaces import HEADER, TANK
from tests.support.command import draftmark
from tests.support.data import ROOT

H, KN = hydrostatics(without=["trim"]), cross_curves()
LIMITS = [["Draft", "Max KG"], *([draft, 4.0] for draft in DRAFTS)]
AREAS = [["x", 1, 2, 5], *([x, 10, 20, 50] for x in (0, 10, 25, 40, 50))]
WINDAGE = [["draft", "area", "height"], *([it, 50 * (5 - it), (5 + it) / 2] for it in (1, 2, 3, 4))]
BOOK = 'hydrostatics = "h.xlsx"\n'
LIMITED = PLAIN + 'limiting_kg = "kg.csv"\n'
TANKED = PLAIN + '[[tank]]\nname = "WB 1"\ndensity = 1\ntable = "t.csv"\n'
BONJEAN = PLAIN + '[strength]\nbonjean = "b.csv"\n'
WEATHER = PLAIN + '[weather]\ntable = "w.csv"\n'


def beside(rows, heading, figure):
    return [[*rows[0], heading], *([*row, figure(row[0])] for row in rows[1:])]


def with_row(rows, number, row):
    return [*rows[: number - 1], row, *rows[number:]]


def headed(rows, old, new):
    return changed(rows, **{old: (new, lambda it: it)})


def trimmed(trim):
    return hydrostatics([trim], without=["trim"])


def named(*blocks):
    return [["Tank", *HEADER], *([name, *row] for name, rows in blocks for row in rows)]


def left_out(ship):
    return [(it["place"], it["reason"]) for it in ship.section("pc/build")["left_out"]]


HARMLESS = {
    "columns of no use": (
        PLAIN,
        {"h": beside(beside(H, "Cb", lambda _: 1.0), "TCB", lambda it: it / 100)},
        [("h.csv, columns I, J", "not needed")],
    ),
    "serial numbers": (
        PLAIN,
        {"h": [["", *H[0]], *([n, *row] for n, row in enumerate(H[1:], 1))]},
        [("h.csv, column A", "not needed")],
    ),
    "titles and page breaks": (
        PLAIN,
        {"h": [["MS Petrel"], ["Lpp", "B"], [50, 10], *H[:6], H[0], *H[6:12], H[0], *H[12:], ["Page", 2]]},
        [
            ("h.csv, rows 1-3", "a title or remark"),
            ("h.csv, rows 10, 17", "repeats the header"),
            ("h.csv, row 23", "a title or remark"),
        ],
    ),
    "a header of three lines": (
        PLAIN,
        {
            "h": [
                [*H[0], ""],
                ["mld", "SW", *[""] * 6, "Girth"],
                ["m", "t", "m", "m", "m", "m"],
                *beside(H, "", float)[1:],
            ]
        },
        [("h.csv, rows 2-3", "a title or remark"), ("h.csv, column I", "not needed")],
    ),
    "a legend": (
        PLAIN,
        {"h": [*H, ["MCT = moment to change trim 1 cm"], ["Fresh water allowance 75 mm"]]},
        [("h.csv, rows 18-19", "a title or remark")],
    ),
    "a row again after a page break, rounded the other way": (
        PLAIN,
        {"h": [*H[:6], [*H[5][:-1], H[5][-1] + 0.0001], *H[6:]]},
        [("h.csv, row 7", "repeats another row")],
    ),
    "marked in the sheet": (
        PLAIN,
        {"h": [*beside(H, "# old LCF", lambda _: 3), ["# 9", 1, 2, 3]]},
        [("h.csv, row 18", "marked as not wanted"), ("h.csv, column I", "marked as not wanted")],
    ),
    "two tables on a sheet, each marked for the other": (
        'hydrostatics = { file = "h.csv", leave_out = ["rows 18-34"] }\n'
        'cross_curves = { file = "h.csv", leave_out = ["rows 1-17"] }',
        {"h": H + KN},
        [],
    ),
    "other tables in the workbook": (
        BOOK + 'cross_curves = "h.xlsx"',
        {"h": {"Trim 0": H, "KN trim 0": KN, "Limits": LIMITS, "Notes": [["Typed in"]], "Blank": []}},
        [('h.xlsx, sheets "Limits", "Notes"', "the ship file takes no table from it")],
    ),
    "a marked sheet": (
        """hydrostatics = { file = "h.xlsx", leave_out = ['sheet "Trim 1"'] }""",
        {"h": {"Trim 0": H, "Trim 1": headed(trimmed(1), "lcb", "Xsp")}},
        [('h.xlsx, sheet "Trim 1"', "marked as not wanted")],
    ),
    "a column that another table uses": (
        LIMITED + 'flooding_angle = "kg.csv"',
        {"kg": beside(LIMITS, "Flooding angle", lambda _: 50)},
        [],
    ),
    "a tank that the ship file lacks": (
        TANKED,
        {"t": named(("WB 1", TANK[1:]), ("WB 2", TANK[1:]))},
        [("t.csv, rows 11-19", 'the ship file has no tank or hold "WB 2"')],
    ),
    "stations' numbers": (
        BONJEAN,
        {"b": [["Station", *AREAS[0]], *([row[0] / 5, *row] for row in AREAS[1:])]},
        [("b.csv, column A", "not needed")],
    ),
    "a moment of the windage": (
        WEATHER,
        {"w": beside(WINDAGE, "Moment", float)},
        [("w.csv, column D", "not needed")],
    ),
}


@pytest.mark.parametrize(("keys", "sheets", "listed"), HARMLESS.values(), ids=HARMLESS)
def test_what_is_harmless_is_listed(tmp_path, keys, sheets, listed):
    ship, _ = made(tmp_path, keys, **{"h": H} | sheets)
    assert left_out(ship) == listed
    assert at_three_metres(ship).gm == approx(1.5 + 100 / 36 - 3.9, abs=1e-3)


STOPS = {
    "h.csv, column I: it holds figures, but has no heading": (
        PLAIN,
        {"h": beside(H, "", lambda it: it * it)},
    ),
    'column F: "LFC" may be the lcf': (PLAIN, {"h": headed(H, "lcf", "LFC")}),
    '"Transverse KM" may be the kmt': (PLAIN, {"h": headed(H, "kmt", "Transverse KM")}),
    '"Trimm" may be the trim': (PLAIN, {"h": headed(hydrostatics([1]), "trim", "Trimm")}),
    '"Density" is not the 1.025': (PLAIN, {"h": beside(H, "Density", lambda _: 1.0)}),
    '"Heel" says that rows are for a heel': (PLAIN, {"h": beside(H, "Heel", lambda _: 5)}),
    'row 6: column "draft" is empty': (PLAIN, {"h": with_row(H, 6, ["", *H[5][1:]])}),
    'row 6: column "displacement" is empty': (PLAIN, {"h": with_row(H, 6, [1.5, "", *H[5][2:]])}),
    'kg.csv, row 6: column "Draft" is empty': (LIMITED, {"kg": with_row(LIMITS, 6, ["", 3.2])}),
    "rows 1-2: there are figures above the header": (PLAIN, {"h": [*H[1:3], H[0], *H[3:]]}),
    'rows 10-18: another header begins here, with "lcf" where the table has "lcb"': (
        PLAIN,
        {"h": [*H[:9], *([*row[:2], row[5], *row[3:5], row[2], *row[6:]] for row in [H[0], *H[9:]])]},
    ),
    'another header begins here, with "40"': (
        PLAIN,
        {"kn": cross_curves([10, 20, 30]) + cross_curves([40, 50, 60])},
    ),
    '"5O" looks like one of the angles': (PLAIN, {"kn": with_row(KN, 1, [*KN[0][:5], "5O", 60])}),
    '"Assumed KG" may be the KG': (PLAIN, {"kn": beside(KN, "Assumed KG", lambda _: 0.1)}),
    'sheet "Trim 1": looks like sheet "Trim 0", but is not read': (
        BOOK,
        {"h": {"Trim 0": H, "Trim 1": headed(trimmed(1), "lcb", "Xsp")}},
    ),
    'sheet "Trim 2": looks like': (BOOK, {"h": {"Trim 0": H, "Trim 2": trimmed(2)[1:]}}),
    'row 1: "1.0 m trim" is not understood': (PLAIN, {"h": [["For 1.0 m trim"], *trimmed(1)]}),
    '"Trim 1 deg" is not understood': (PLAIN, {"h": [["Trim 1 deg"], *trimmed(0.87)]}),
    "row 18: it gives a trim, but no rows follow": (PLAIN, {"h": [*trimmed(1), ["Trim 1 m"]]}),
    "another trim than the sheet's name": (BOOK, {"h": {"Trim 1": [["Trim 0.5"], *trimmed(1)]}}),
    "says both density = 1 and density = 1.025": (PLAIN, {"h": [["Fresh water"], ["Density 1.025"], *H]}),
    'this title says "cm", but column "sounding" has no unit': (
        TANKED,
        {"t": [["All figures in cm"], *TANK]},
    ),
    '"Max KG damaged" may be the kg': (
        PLAIN + 'damage_limiting_kg = "kg.csv"',
        {"kg": beside(LIMITS, "Max KG damaged", lambda _: 3.5)},
    ),
    'rows 7-10: these rows are under "WB l"': (TANKED, {"t": named(("WB 1", TANK[1:6]), ("WB l", TANK[6:]))}),
    'row 4: these rows are under "BW 1"': (
        TANKED,
        {"t": named(("WB 1", TANK[1:3]), ("BW 1", TANK[3:4]), ("WB 1", TANK[4:]))},
    ),
    'sheet "WB 1 (2)": seems to be part of': (
        TANKED.replace("t.csv", "t.xlsx"),
        {"t": {"WB 1": TANK[:6], "WB 1 (2)": TANK[:1] + TANK[6:]}},
    ),
    "b.csv, row 4: it has figures, but no x": (BONJEAN, {"b": with_row(AREAS, 4, ["Mid", 10, 20, 50])}),
    "a Bonjean table is for the upright ship": (BONJEAN, {"b": [["Trim 1 m"], *AREAS]}),
    '"Underwater hieght" may be the underwater_height': (
        WEATHER,
        {"w": beside(WINDAGE, "Underwater hieght", lambda it: it / 3)},
    ),
}


@pytest.mark.parametrize(("message", "keys", "sheets"), [(k, *it) for k, it in STOPS.items()], ids=STOPS)
def test_what_could_change_a_result_stops_the_build(tmp_path, message, keys, sheets):
    with pytest.raises(InputError) as refusal:
        made(tmp_path, keys, **{"h": H} | sheets)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    "rows", [beside(H, "", lambda it: it * it), headed(H, "lcf", "LFC"), [*H[1:3], H[0], *H[3:]]]
)
def test_the_remedy_that_is_offered_works(tmp_path, rows):
    with pytest.raises(InputError) as refusal:
        made(tmp_path, h=rows)
    key = str(refusal.value).partition("add leave_out")[2].partition(" to its table")[0]
    ship, _ = made(tmp_path, f'hydrostatics = {{ file = "h.csv", leave_out{key} }}', h=rows)
    assert [reason for _, reason in left_out(ship)] == ["marked as not wanted"]


def test_one_run_names_the_faults_of_every_sheet(tmp_path):
    keys = 'limiting_kg = "kg.csv"\n' + TANKED + '[strength]\nbonjean = "b.csv"\n[weather]\ntable = "w.csv"'
    sheets = {
        "h": headed(H, "lcb", "Xsp"),
        "kn": beside(KN, "", lambda it: it * it),
        "kg": LIMITS[1:],
        "t": [row[:5] for row in TANK],
        "light": [["aft", "fore", "mass"], [0, 50, 500]],
        "b": with_row(AREAS, 4, ["Mid", 10, 20, 50]),
        "w": [row[:2] for row in WINDAGE],
    }
    with pytest.raises(InputError) as refusal:
        made(tmp_path, keys, SHIP.replace("[booklet]", 'distribution = "light.csv"\n[booklet]'), **sheets)
    lines = str(refusal.value).splitlines()
    assert [sum(f"{tmp_path / name}.csv" in line for line in lines) for name in sheets] == [1] * 7


def test_build_and_show_print_the_list(tmp_path):
    made(tmp_path, h=beside(H, "Cb", lambda _: 1.0))
    said = "Left out:\n  h.csv, column I: not needed (Cb)"
    assert said in draftmark("build", tmp_path / "ship.toml", "--cores", "1").stdout
    assert said in draftmark("show", tmp_path / "ship.tables").stdout
    older = draftmark("show", ROOT / "tests/fixtures/release-0.1-booklet.tables").stdout
    assert "Hydrostatics: " in older and "Left out" not in older
