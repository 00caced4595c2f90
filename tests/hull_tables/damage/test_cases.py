"""The cases that a ship file gives or generates, and what is refused."""

import pytest
from pytest import approx

from draftmark.files.toml import read_keys
from hull_tables.build import build
from hull_tables.context import BuildContext
from hull_tables.damage.cases import read_cases
from hull_tables.hull_geometry import read_geometry
from hull_tables.ship_file.ship import ShipFile
from hull_tables.workers import Workers
from onboard import InputError
from tests.support.tables import SHIPS

BARGE = """
name = "Barge"
lpp = 50.0
breadth = 10.0
depth = 5.0
summer_draft = 3.5
hull.box = [0, 50, -5, 5, 0, 5]
lightship = { mass = 400.0, lcg = 25.0, vcg = 2.6 }
tank = [
  { name = "Wing P", box = [10, 30, -5, -4, 0, 5], density = 1.025 },
  { name = "Wing S", box = [10, 30, 4, 5, 0, 5], density = 1.025 },
  { name = "Fuel", box = [5, 10, 0, 4, 0, 2], density = 0.86 },
]
hold = [{ name = "Hold", box = [10, 30, -4, 4, 0, 5] }]
"""


def read(tmp_path, text):
    path = tmp_path / "ship.toml"
    path.write_text(BARGE + text, encoding="utf-8")
    keys = read_keys(path, ShipFile)
    openings = [(it.name, it.at) for it in keys.opening]
    context = BuildContext(path, keys, Workers(1), particulars={"openings": openings, "warnings": []})
    context.geometry = read_geometry(context)
    return {case.name: case for case in read_cases(context)}, context.notes


def volumes(case):
    return {it.name: approx(it.solid.volume) for it in case.compartments}


def test_each_compartment_and_each_pair_that_shares_a_boundary(tmp_path):
    cases, _ = read(tmp_path, 'subdivision = { generate = "pairs", bulkheads = [10, 30] }')
    singles = ["Wing P", "Wing S", "Fuel", "Hold", "Zone 1", "Zone 3"]
    pairs = [f"{a} + {b}" for a in ("Wing P", "Wing S") for b in ("Hold", "Zone 1", "Zone 3")]
    assert set(cases) == {*singles, *pairs, "Fuel + Hold", "Fuel + Zone 1", "Hold + Zone 1", "Hold + Zone 3"}
    assert volumes(cases["Zone 1"]) == {"Zone 1": 500 - 40} and cases["Zone 1"].holed == []
    assert cases["Wing S + Hold"].permeabilities == [(0.95, 0.95), (0.95, 0.7)]


def test_a_named_compartment_leaves_out_the_tanks_that_stand_in_it(tmp_path):
    text = 'subdivision.compartment = [{ name = "Engine room", box = [4, 10, -5, 5, 0, 5], permeability = 0.85 }]\n'
    case = read(tmp_path, text + 'damage = [{ name = "Aft", spaces = ["engine room"] }]')[0]["Aft"]
    assert volumes(case) == {"Engine room": 300 - 40}
    assert (case.holed, case.permeabilities) == ([], [(0.85,)])


def test_no_part_floods_twice_and_a_tank_that_is_cut_loses_its_share(tmp_path):
    spaces = '[{ box = [25, 35, 0, 5, 0, 5] }, { box = [30, 40, 0, 5, 0, 5] }, { name = "Hold", permeability = 0.6 }]'
    cases, notes = read(tmp_path, f'damage = [{{ name = "Gash", spaces = {spaces} }}]')
    assert volumes(cases["Gash"]) == {"Hold": 800, "Space 1": 250 - 100, "Space 2": 125}
    assert cases["Gash"].holed == [(1, 1, 0.25), (3, 0, 1.0)]
    assert any('25 % of "Wing S"' in it for it in notes)


@pytest.mark.parametrize(
    ("name", "spaces", "names"),
    [
        ("No. 2 STBD", '["Wing S", "Hold"]', ["No. 2 STBD", "No. 2 PORT"]),
        (
            "Ship's side",
            "[{ box = [35, 45, -5, -2, 0, 5] }]",
            ["Ship's side, port", "Ship's side, starboard"],
        ),
        ("Middle", '["Hold"]', ["Middle"]),
    ],
)
def test_both_sides(tmp_path, name, spaces, names):
    cases, _ = read(tmp_path, f'damage = [{{ name = "{name}", spaces = {spaces}, both_sides = true }}]')
    assert list(cases) == names
    moments = [
        sum(it.solid.volume * it.solid.centre[1] for it in case.compartments) for case in cases.values()
    ]
    assert sum(moments) == approx(0, abs=1e-6)


def test_an_opening_into_the_flooded_space_is_mirrored_with_it(tmp_path):
    text = 'opening = [{ name = "Vent P", at = [20, -4.5, 6] }, { name = "Vent S", at = [20, 4.5, 6] }]\n'
    text += 'damage = [{ name = "Side S", spaces = ["Wing S"], both_sides = true, flooded_openings = ["vent s"] }]'
    cases, _ = read(tmp_path, text)
    assert [cases[name].flooded_openings for name in ("Side S", "Side P")] == [["Vent S"], ["Vent P"]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            'damage = [{ name = "A", spaces = ["Wign S"] }]',
            'damage "A".*no tank, hold or compartment named "Wign S"',
        ),
        ('damage = [{ name = "A", spaces = [] }]', "spaces"),
        ('damage = [{ name = "A", spaces = [{ permeability = 0.9 }] }]', "neither a name nor a shape"),
        ('damage = [{ name = "A", spaces = [{ name = "Hold", permeability = 95 }] }]', "such as 0.95"),
        ('damage = [{ name = "A", spaces = ["Hold", "HOLD"] }]', "named twice"),
        ('damage = [{ name = "A", spaces = [{ box = [60, 70, 0, 5, 0, 5] }] }]', "outside the hull"),
        (
            'damage = [{ name = "A", spaces = [{ box = [0, 50, -5, 5, 0, 5], permeability = 1 }] }]',
            "whole hull",
        ),
        ('damage = [{ name = "A", spaces = ["Fuel"], both_sides = true }]', "no twin"),
        (
            'damage = [{ name = "A", spaces = ["Hold"], flooded_openings = ["Door"] }]',
            'no opening named "Door"',
        ),
        (
            'damage = [{ name = "A", spaces = ["Hold"] }, { name = "a", spaces = ["Fuel"] }]',
            "two damage cases",
        ),
        ('subdivision = { generate = "pairs", criteria = ["marpole"] }', 'Did you mean "marpol"'),
        ('subdivision = { generate = "pairs", bulkheads = [55] }', "not within the hull"),
    ],
)
def test_what_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


def test_a_booklet_ship_is_sent_to_her_approved_curve(tmp_path):
    (tmp_path / "cargo-67.csv").write_bytes((SHIPS / "cargo-67.csv").read_bytes())
    text = (SHIPS / "cargo-67.toml").read_text("utf-8") + '[[damage]]\nname = "A"\nspaces = ["Hold"]\n'
    (tmp_path / "ship.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="damage_limiting_kg"):
        build(tmp_path / "ship.toml", cores=1)
