"""Built tables, through the core, against an independent integration: a tenth of the class tolerance."""

import math
from random import Random

import numpy as np
import pytest

from onboard import Condition, Ship, assess
from onboard.floating.fitting import weigh
from onboard.floating.hull import Waterline
from tests.support.direct import DirectShip, box, whole_volume
from tests.support.shapes import shapes_of
from tests.support.tables import DTMB_TANKS, built, dtmb_text, ship_file


@pytest.fixture(scope="module", params=["coaster", "barge", "dtmb", "yacht", "proa"])
def subject(request, tmp_path_factory):
    path = ship_file(request.param)
    if request.param == "dtmb":
        path = tmp_path_factory.mktemp("dtmb") / "ship.toml"
        path.write_text(dtmb_text(DTMB_TANKS))
    return Ship.open(built(path)), *shapes_of(path)


def loaded(ship, hull, spaces, random):
    """The same random weights, as a condition and for direct integration."""
    light = ship.lightship
    room = ship.summer_displacement - light.mass
    condition = Condition(ship, random.choice([1.0, 1.025]))
    direct = DirectShip(
        hull, ship.lpp, [(light.mass, light.lcg, light.tcg, light.vcg)], [], condition.density
    )
    tanks = [space for space in ship.spaces if space.is_tank]
    for tank in random.sample(tanks, min(len(tanks), 3)):
        fill = random.uniform(5, 95)
        condition.add(tank.name, fill=fill)
        direct.liquids.append((spaces[tank.name], whole_volume(spaces[tank.name]) * fill / 100, tank.density))
    cargo = (
        random.uniform(0.25, 0.7) * room,
        light.lcg + random.uniform(-0.04, 0.1) * ship.lpp,
        light.tcg + random.uniform(-0.02, 0.02) * ship.breadth,
        random.uniform(0.3, 0.6) * ship.depth,
    )
    condition.add("cargo", **dict(zip(("mass", "lcg", "tcg", "vcg"), cargo, strict=True)))
    direct.solids.append(cargo)
    return condition, direct


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.sweep(6)
def test_random_condition(subject, seed):
    condition, direct = loaded(*subject, Random(seed))
    result = assess(condition)
    heel, aft, fore = direct.rest()
    assert result.displacement == pytest.approx(direct.mass, rel=1e-5)
    assert (result.draft_aft, result.draft_fore) == pytest.approx((aft, fore), abs=0.005)
    assert result.heel == pytest.approx(heel, abs=0.1, rel=0.03)
    assert result.gm == pytest.approx(direct.gm(), abs=0.005, rel=0.0025)
    for point in result.gz[1 + seed % 3 :: 3 if len(result.gz) < 20 else 6]:
        true = direct.gz(math.copysign(point.heel, heel))
        assert point.gz == pytest.approx(true, abs=0.005, rel=0.0025), point.heel


def test_drafts_give_back_the_weight(subject):
    ship, hull, spaces = subject
    condition, direct = loaded(ship, hull, spaces, Random(9))
    direct.liquids.clear()
    heel, aft, fore = direct.rest()
    masses, centres = np.array(direct.solids)[:, 0], np.array(direct.solids)[:, 1:]
    lcg, tcg, vcg = masses @ centres / masses.sum()
    found = weigh(ship, Waterline.from_drafts(aft, fore, ship.lpp, heel), condition.density, vcg=vcg)
    assert found.displacement == pytest.approx(direct.mass, rel=5e-4)
    assert found.lcg == pytest.approx(lcg, abs=2e-4 * ship.lpp)
    assert found.tcg == pytest.approx(tcg, abs=0.003)


def test_flooding_and_deck_edge_angles_of_the_trimmed_coaster():
    path = ship_file("coaster")
    ship, (hull, _) = Ship.open(built(path)), shapes_of(path)
    light = ship.lightship
    condition = Condition(ship)
    condition.add("cargo", mass=650, lcg=29, vcg=3)
    direct = DirectShip(hull, 60, [(light.mass, light.lcg, 0, light.vcg), (650, 29, 0, 3)])
    result = assess(condition)

    opening = next(it for it in ship.openings if it.name == result.flooding_opening)
    angle = math.copysign(result.flooding_angle, opening.at[1])
    assert direct.height_of(opening.at, angle) == pytest.approx(0, abs=0.01)
    assert all(direct.height_of(it.at, angle * 0.99) > 0 for it in ship.openings)

    deck = np.unique(hull.reshape(-1, 3)[hull.reshape(-1, 3)[:, 2] > 6.6], axis=0)
    angle = result.floating.sides[0].deck_immersion.angle
    assert direct.height_of(deck.T, angle).min() == pytest.approx(0, abs=0.03)


def test_trim_in_a_long_tank_is_worth_centimetres_of_draft():
    ship = Ship.open(built(ship_file("long-tank")))
    condition = Condition(ship)
    condition.add("Long", fill=50)
    condition.add("cargo", mass=700, lcg=22, vcg=1)
    tank = box(10, 40, -5, 5, 0, 2)
    direct = DirectShip(
        box(0, 50, -5, 5, 0, 5), 50, [(400, 25, 0.001, 2.6), (700, 22, 0, 1)], [(tank, 300, 1.025)]
    )
    frozen = DirectShip(direct.hull, 50, [*direct.solids, (307.5, 25, 0, 0.5)])
    assert assess(condition).draft_aft == pytest.approx(direct.rest()[1], abs=0.005)
    assert direct.rest()[1] - frozen.rest()[1] > 0.1
