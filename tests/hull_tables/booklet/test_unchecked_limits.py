"""A limit that a sheet states is checked, or stops the build, or is a warning in every assessment."""

import pytest

from onboard import InputError
from tests.hull_tables.booklet.barge import (
    DRAFTS,
    PLAIN,
    at_three_metres,
    changed,
    cross_curves,
    hydrostatics,
    made,
    suspects,
)

LIMITED = PLAIN + 'limiting_kg = "kg.csv"\n'


def curves(**columns):
    return [["Draft", *columns], *([draft, *columns.values()] for draft in DRAFTS)]


def unchecked(ship):
    return [it for it in at_three_metres(ship).warnings if "NOT CHECKED" in it]


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Min GM (m)", "least_gm"),
        ("GMreq", "least_gm"),
        ("Min GM damage (m)", "damage_least_gm"),
        ("Max KG damaged", "damage_limiting_kg"),
        ("Flooding angle (deg)", "flooding_angle"),
    ],
)
def test_a_limit_column_needs_its_key(tmp_path, heading, key):
    rows = curves(**{"Max KG": 4.0, heading: 0.8})
    with pytest.raises(InputError, match=rf"column C.*would not be checked.*: ({key} = .*)\. If .*leave_out"):
        made(tmp_path, LIMITED, kg=rows)


def test_the_key_that_the_message_gives_checks_the_limit(tmp_path):
    rows = curves(**{"Max KG": 4.0, "Min GM damage (m)": 0.8})
    keys = LIMITED + 'damage_least_gm = { file = "kg.csv", columns = { gm = "C" } }\n'
    ship, _ = made(tmp_path, keys, kg=rows)
    assert [it.limit for it in at_three_metres(ship).margins if "damage_gm" in it.id] == [pytest.approx(0.8)]


def test_a_limit_beside_the_hydrostatics_needs_its_key(tmp_path):
    head, *rows = hydrostatics()
    with pytest.raises(InputError, match="limiting_kg = "):
        made(tmp_path, h=[[*head, "Max. KG (m)"], *([*row, 4.0] for row in rows)])


@pytest.mark.parametrize(
    ("note", "key"),
    [
        ("Note: GM must not be less than 0.60 m", "least_gm"),
        ("With deck cargo reduce max KG by 0.25 m", "limiting_kg"),
        ("Max load of Hold 1: 300 t", "max_mass"),
        ("Tank top: permissible 8 t/m2", "max_load"),
        ("Minimum draft forward 1.8 m", "[drafts]"),
        ("Only one pair of tanks shall be slack", "by hand"),
    ],
)
def test_a_limit_in_words_is_a_standing_warning(tmp_path, note, key):
    rows = [[note], *curves(**{"Max KG": 4.0})]
    (warning,) = unchecked(made(tmp_path, LIMITED, kg=rows)[0])
    assert note in warning and key in warning and "leave_out = ['row 1']" in warning


def test_plain_titles_and_rows_left_out_give_no_warning(tmp_path):
    titles = [["Min GM 0.6 m"], ["Maximum KG (IS Code 2008)"], ["Max KG at density 1.025 and trim 0.0 m"]]
    keys = PLAIN + 'limiting_kg = { file = "kg.csv", leave_out = ["row 1"] }\n'
    assert unchecked(made(tmp_path, keys, kg=titles + curves(**{"Max KG": 4.0}))[0]) == []


def test_a_sheet_of_limits_that_is_not_read_is_a_standing_warning(tmp_path):
    book = {"Hydro": hydrostatics(), "Limits": curves(**{"Max KG": 4.0})}
    keys = 'hydrostatics = {{ file = "b.xlsx", sheet = "Hydro", leave_out = [{}] }}\n'
    (warning,) = unchecked(made(tmp_path, keys.format(""), b=book)[0])
    assert "limiting_kg" in warning
    assert unchecked(made(tmp_path, keys.format("'sheet \"Limits\"'"), b=book)[0]) == []


def test_long_tons_beside_metres_must_agree_with_tpc(tmp_path):
    def headed(factor, without=()):
        rows = changed(
            hydrostatics(without=without), displacement=("Displacement (LT)", lambda it: it / factor)
        )
        units = {"tpc": "t/cm", "mct": "t·m/cm", "volume": "m3"}
        return [[it if "LT" in it else f"{it} ({units.get(it, 'm')})" for it in rows[0]], *rows[1:]]

    with pytest.raises(InputError, match=r"is in long tons, but agrees with .* only as tonnes"):
        made(tmp_path, h=headed(1.0))
    assert not any("long tons" in it for it in made(tmp_path, h=headed(1.016047))[0].warnings)
    assert any("long tons" in it for it in made(tmp_path, h=headed(1.016047, ["tpc"]))[0].warnings)


@pytest.mark.parametrize(("flooding", "count"), [(20, 1), (40, 0)])
def test_a_flooding_angle_under_the_deck_edge_is_suspect(tmp_path, flooding, count):
    keys = PLAIN + 'flooding_angle = "a.csv"\ndeck_angle = "a.csv"\n'
    _, notes = made(tmp_path, keys, a=curves(**{"Flooding angle": flooding, "Deck edge angle": 30}))
    assert sum("headings swapped" in it for it in suspects(notes)) == count


def test_kn_under_a_title_of_gz_is_noted(tmp_path):
    _, notes = made(tmp_path, kn=[["CROSS CURVES: GZ in metres"], *cross_curves()])
    assert any("says GZ" in it and "read as KN" in it for it in notes)
