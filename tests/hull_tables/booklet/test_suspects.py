"""Slips put into clean tables are found by sheet and row, and the approved figures stay as they are."""

import pytest
from pytest import approx

from onboard import InputError
from tests.hull_tables.booklet.barge import (
    PLAIN,
    at_three_metres,
    changed,
    cross_curves,
    hydrostatics,
    made,
    suspects,
)


def with_cell(rows, row, heading, value):
    rows = [list(each) for each in rows]
    rows[row - 1][rows[0].index(heading)] = value
    return rows


@pytest.mark.parametrize(
    ("row", "heading", "value", "said"),
    [
        (12, "kmt", 4.7278, "two digits swapped: 4.2778"),
        (12, "kmt", 4.4, "does not fit its neighbours"),
        (12, "displacement", 1573.5, "two digits swapped: 1537.5"),
        (12, "displacement", 5137.5, "The row is left out"),
        (17, "displacement", 2718.125, "two digits swapped: 2178.125"),
        (2, "kb", 2.5, "decimal point misplaced: 0.25"),
        (8, "tpc", 5.521, "does not fit its neighbours"),
        (8, "mct", "21.3S4", "is not a number"),
    ],
)
def test_a_slip_in_the_hydrostatics(tmp_path, row, heading, value, said):
    (found,) = suspects(made(tmp_path, h=with_cell(hydrostatics(), row, heading, value))[1])
    assert f'h.csv, row {row}: column "{heading}"' in found
    assert said in found


def test_a_lost_minus_sign(tmp_path):
    rows = changed(hydrostatics([0.5]), lcb=("lcb", lambda x: round(x - 25, 3)), lcf=("lcf", lambda x: 0))
    rows = with_cell(rows, 12, "lcb", 0.694)
    (found,) = suspects(made(tmp_path, PLAIN + 'x_origin = "midships"', h=rows)[1])
    assert "row 12" in found and "lost its minus sign: -0.694" in found


def test_a_slip_in_the_cross_curves(tmp_path):
    (found,) = suspects(made(tmp_path, kn=with_cell(cross_curves(), 9, 40, 3.9))[1])
    assert 'kn.csv, row 9: column "40"' in found


def test_kn_against_km_where_the_rows_are_too_few_to_show_a_run(tmp_path):
    rows = with_cell(cross_curves()[:1] + cross_curves()[7:12:2], 4, 10, 0.85)
    (found,) = suspects(made(tmp_path, kn=rows)[1])
    assert "row 4" in found and "does not agree with KM 4.278" in found


def test_tpc_against_displacement(tmp_path):
    (found,) = suspects(made(tmp_path, h=changed(hydrostatics(), tpc=("tpc", lambda x: 1.2 * x)))[1])
    assert "1.20 times what the displacements give" in found


def test_a_copied_sheet(tmp_path):
    sheets = {f"Trim {trim}": hydrostatics([min(trim, 0.5)], without=["trim"]) for trim in (0, 0.5, 1)}
    ship, notes = made(tmp_path, 'hydrostatics = "h.xlsx"\ncross_curves = "kn.csv"', h=sheets)
    (found,) = suspects(notes)
    assert 'sheet "Trim 1"' in found and "Was a sheet copied?" in found
    assert [at_three_metres(ship, lcg=lcg).status for lcg in (24.6, 24.0)] == ["pass", "unknown"]


def test_a_mislabelled_trim(tmp_path):
    rows = changed(hydrostatics([0, 0.5, 1]), trim=("trim", lambda trim: 2.0 if trim == 1 else trim))
    (found,) = suspects(made(tmp_path, h=rows)[1])
    assert "trim of 2 m" in found and "Check its trim." in found


def test_a_grave_slip_is_kept_but_gives_no_pass_until_it_is_confirmed(tmp_path):
    rows = with_cell(hydrostatics(), 12, "kmt", 4.7278)
    result = at_three_metres(made(tmp_path, h=rows)[0])
    assert result.gm == approx(4.7278 - 3.9, abs=1e-4)
    assert (result.status, result.closest.id) == ("unknown", "booklet_data")
    assert any("h.csv, row 12" in warning for warning in result.warnings)
    assert (
        at_three_metres(made(tmp_path, PLAIN + 'confirmed = ["h.csv, row 12"]', h=rows)[0]).status == "pass"
    )


def test_a_slip_in_a_row_that_is_not_used_does_no_harm(tmp_path):
    ship, notes = made(tmp_path, h=with_cell(hydrostatics(), 9, "kmt", 5.8))
    assert len(suspects(notes)) == 1
    assert at_three_metres(ship).status == "pass"


def test_a_whole_column_of_the_cross_curves_that_is_too_great(tmp_path):
    rows = cross_curves(range(5, 65, 5))
    for row in rows[1:]:
        row[6] += 0.6
    ship, notes = made(tmp_path, kn=rows)
    (found,) = suspects(notes)
    assert 'column "30" and column "35" differ in a way that is not possible' in found
    assert at_three_metres(ship, kg=3.0).status == "unknown"


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ((10, 20, 40, 30, 50, 60), "differ in a way that is not possible"),
        ((10, 20, 40, 40, 50, 60), "copied"),
    ],
)
def test_columns_of_the_cross_curves_swapped_or_copied(tmp_path, typed, said):
    ship, notes = made(tmp_path, kn=cross_curves()[:1] + cross_curves(typed)[1:])
    (found,) = suspects(notes)
    assert 'column "30" and column "40"' in found and said in found
    assert at_three_metres(ship, kg=3.0).status == "unknown"


@pytest.mark.parametrize("angles", [range(5, 95, 5), (30, 60, 90), (10, 12, 45, 90), (15, 75)])
def test_true_cross_curves_at_any_angles_are_not_suspect(tmp_path, angles):
    assert not suspects(made(tmp_path, kn=cross_curves(angles))[1])


def test_trims_in_centimetres_are_refused_until_declared(tmp_path):
    rows = changed(hydrostatics([0.0, 0.5]), trim=("trim", lambda trim: 100 * trim))
    with pytest.raises(InputError, match="trim of 50 m is too great"):
        made(tmp_path, h=rows)
    ship, _ = made(tmp_path, PLAIN + 'units = { trim = "cm" }', h=rows)
    assert at_three_metres(ship, lcg=24.5).trim == approx(0.5 * 50 / (50**2 / 36 + 1.5 - 3.9), abs=0.002)


def test_an_assumed_kg_given_for_kn_is_named_as_the_fault(tmp_path):
    with pytest.raises(InputError, match="remove assumed_kg"):
        made(tmp_path, PLAIN + "assumed_kg = 3.0")
