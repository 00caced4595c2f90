"""The flooded coaster against an integration that shares no code with the product."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from draftmark.files.conditions import read_condition
from draftmark.files.toml import read_keys
from hull_tables.samples import sample_folder
from hull_tables.shapes import Size, read_hull
from hull_tables.shapes.spaces import cut_by_hull
from hull_tables.ship_file.ship import ShipFile
from onboard.damage.damaged import assess_damage
from tests.support.direct import DirectShip, box, to_earth, under_water, whole_volume
from tests.support.portable import ship

FOLDER = sample_folder("coaster")
CASES = {
    "Engine room": [((4, 11.5, -5, 5, 0, 8), 0.85)],
    "Hold 2 P": [("Hold 2", None), ("DB 3 P", 0.95)],
    "Hold 1 S": [("Hold 1", None), ("DB 1 S", 0.95)],
    "Side tanks S": [("Wing S", 0.95), ("DB 2 S", 0.95)],
}


@cache
def hull():
    return read_hull(read_keys(FOLDER / "ship.toml", ShipFile).hull, FOLDER, Size(60, 10, 6.613, 3.36))


@cache
def shape(space):
    boxes = {it.name: it.box for it in read_keys(FOLDER / "ship.toml", ShipFile).spaces}
    return cut_by_hull(box(*boxes.get(space, space)), hull())


def loaded(file):
    """With a slack tank that is holed in some cases, and a list."""
    condition = read_condition(FOLDER / file, ship("coaster"))
    condition.fill("DB 2 S", fill=45)
    condition.fill("Wing P", fill=30)
    return condition


def direct(condition, case, hold):
    """The ship once the holed tanks have run out, and the flooded spaces."""
    holed = [space for space, _ in CASES[case]] + ["Fresh water"] * (
        case == "Engine room"
    )  # it stands in the box
    solids, liquids = [], []
    for it in [condition.ship.lightship, *condition.aboard()]:
        if it.liquid and it.name in holed:
            continue
        if it.liquid and it.fill < 100:
            liquids.append((shape(it.name), it.volume, it.density))
        else:
            solids.append((it.mass, it.lcg, it.tcg, it.vcg))
    flooded = [(shape(space), share or hold) for space, share in CASES[case]]
    return DirectShip(hull().triangles, 60.0, solids, liquids, flooded=flooded)


def volume_under(true, triangles, heel):
    _, level, pitch = true.free(heel)
    return under_water(triangles @ to_earth(heel, pitch).T, level)[0]


@pytest.mark.parametrize("file", ["departure.csv", "ballast.csv"])
@pytest.mark.parametrize("case", CASES)
@pytest.mark.sweep(3)
def test_the_final_stage(case, file):
    condition = loaded(file)
    result = assess_damage(condition, case)
    true = direct(condition, case, result.spaces[0].permeability)
    heel, aft, fore = true.rest()
    assert result.heel == approx(heel, abs=0.2, rel=0.03)
    assert (result.draft_aft, result.draft_fore) == approx((aft, fore), abs=0.01)
    water = sum(1.025 * share * volume_under(true, triangles, heel) for triangles, share in true.flooded)
    assert result.water == approx(water, rel=0.01, abs=0.5)
    lowest = result.openings[0]
    at = next(it.at for it in condition.ship.openings if it.name == lowest.name)
    assert lowest.height == approx(true.height_of(np.array(at), heel), abs=0.015)
    for side in result.floating.sides:
        for angle in (13.0, 31.0, 52.0):
            assert side.gz.at(angle) == approx(true.gz(side.sign * angle), abs=0.01)


@pytest.mark.parametrize("case", ["Hold 1 S", "Side tanks S"])
def test_the_stage_halfway(case):
    condition = loaded("departure.csv")
    state = assess_damage(condition, case).flooding.stages[1]
    true = direct(condition, case, 0.95)
    heel = true.rest()[0]
    held = {it.name: it.volume for it in condition.aboard() if it.liquid}
    for (space, _), (triangles, share) in zip(CASES[case], true.flooded, strict=True):
        volume = (held.get(space, 0.0) / share + volume_under(true, triangles, heel)) / 2
        held[space] = triangles, min(volume, 0.9999 * whole_volume(triangles)), 1.025 * share
    true.liquids += [held[space] for space, _ in CASES[case]]
    true.flooded = []
    heel, aft, fore = true.rest()
    waterline = state.floating.waterline
    assert waterline.heel == approx(heel, abs=0.2, rel=0.03)
    assert (waterline.draft_at(0), waterline.draft_at(60)) == approx((aft, fore), abs=0.015)
    assert state.floating.sides[0].gz.at(18.0) == approx(true.gz(18.0), abs=0.01)


def test_the_builder_measures_and_stores_its_own_error():
    accuracy = ship("coaster").section("pc/damage/accuracy")
    assert accuracy["met"] and accuracy["conditions"] >= 50
    assert all(0 < error <= target for error, target in accuracy["errors"].values())
    assert accuracy["errors"]["draft"][1] == accuracy["errors"]["gz"][1] == 0.01
