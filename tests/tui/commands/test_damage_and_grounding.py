"""`check --damage`, `floodable`, `aground` and `dock`, as processes."""

import pytest
from pytest import approx

from hull_tables.samples import sample_folder
from tests.support.command import assert_refused, draftmark, draftmark_json
from tests.support.tables import tables

DEPARTURE = sample_folder("coaster") / "departure.csv"


@pytest.fixture
def loaded(tmp_path):
    """The barge at 1537.5 t, with a KG of 3.0 m."""
    path = tmp_path / "loaded.csv"
    path.write_text(
        f"name,mass,lcg,vcg\nCargo,1137.5,25,{(1537.5 * 3 - 400 * 2.6) / 1137.5}\n", encoding="utf-8"
    )
    return path


def test_one_case_has_the_keys_of_any_check_and_its_own(loaded):
    _, intact = draftmark_json("check", tables("flooded"), loaded)
    status, damaged = draftmark_json("check", tables("flooded"), loaded, "--damage", "Side void")
    assert status == 0 and set(damaged) == set(intact)
    assert intact["damage"]["worst"] == damaged["damage"]["case"] == "Side void"
    assert len(intact["damage"]["cases"]) == 5
    assert (damaged["draft_aft"], damaged["draft_fore"]) == approx((2.799, 3.679), abs=0.002)
    assert {it["heel"]: it["gz"] for it in damaged["gz"]}[20] == approx(0.208, abs=0.002)
    assert [it["flooded"] for it in damaged["damage"]["stages"]] == [25, 50, 75]


def test_a_ship_that_sinks(tmp_path):
    path = tmp_path / "deep.csv"
    path.write_text("name,mass,lcg,vcg\nCargo,1750,25,2.5\n", encoding="utf-8")
    status, found = draftmark_json("check", tables("flooded"), path, "--damage", "Midship void")
    assert (status, found["status"], found["damage"]["outcome"], found["draft_aft"]) == (
        1,
        "fail",
        "sinks",
        None,
    )
    done = draftmark("check", tables("flooded"), path, "--damage", "Midship void")
    assert done.returncode == 1 and "the ship sinks" in done.stdout.splitlines()[2]


def test_the_text_lists_the_cases_and_shows_one():
    assert "Side tanks" in draftmark("check", tables("coaster"), DEPARTURE).stdout
    done = draftmark("check", tables("coaster"), DEPARTURE, "--damage", "hold 2 s")
    assert done.returncode == 0
    for words in ("damage: Hold 2 S", "Margin line", "Flood water", "75 %", "Strength, flooded"):
        assert words in done.stdout


def test_grounding_and_docking(loaded):
    status, found = draftmark_json("aground", tables("barge"), loaded, "--at", 25, "--depth", 2.8)
    assert status == 0 and found["reaction_mass"] == approx(102.5, abs=0.05)
    assert found["refloating"]["rise"] == approx(0.2, abs=0.001)
    _, back = draftmark_json("aground", tables("barge"), loaded, "--aft", 2.8, "--fore", 2.8)
    assert (back["reaction_mass"], back["x"]) == approx((102.5, 25), abs=0.05)
    _, docked = draftmark_json("dock", tables("coaster"), DEPARTURE)
    assert docked["end"] == "aft" and docked["trim"] == approx(0, abs=0.001)
    assert "Aftmost block" in draftmark("dock", tables("coaster"), DEPARTURE, "--imperial").stdout


def test_floodable_length(loaded):
    status, found = draftmark_json("floodable", tables("barge"), loaded, "--places", 1, "--permeability", 1)
    assert status == 0 and found["lengths"][0]["length"] == approx(50 * (1 - 3 / 4.924), abs=0.02)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("check", "--damage", "Stren"), "Bow, Stern"),
        (("aground", "--at", "50"), "--at and --depth"),
        (("aground", "--at", "nan", "--depth", "2"), "outside the ship"),
        (("aground", "--aft", "300", "--fore", "200"), "in metres"),
        (("dock", "--aft-block", "70"), "are not under the ship"),
        (("floodable", "--permeability", "95"), "such as 0.95"),
    ],
)
def test_bad_input(loaded, arguments, words):
    assert_refused(draftmark(arguments[0], tables("barge"), loaded, *arguments[1:]), words)
