"""Random conditions of the coaster, DTMB 5415 and others, each both as a condition and for direct integration."""

from functools import cache
from random import Random

import numpy as np

from draftmark.files.toml import read_keys
from hull_tables.ship_file.ship import ShipFile
from onboard import Condition, Ship, assess
from onboard.strength.curves import Curves
from tests.support.direct import whole_volume
from tests.support.direct_strength import DirectGirder
from tests.support.shapes import shapes_of
from tests.support.tables import CACHE, DTMB_TANKS, built, dtmb_text, ship_file

DTMB = f"""aft = 0.0
fore = 142.0
{DTMB_TANKS}
[[tank]]
name = "Bow"
box = [110, 135, -12, 12, 0, 7]
density = 1.025
[[tank]]
name = "Stern"
box = [8, 35, -12, 12, 0, 7.5]
density = 0.85
[[readout]]
x = 71.0
"""


@cache
def subject(name):
    path = ship_file(name)
    if name in ("dtmb", "proa"):
        text = dtmb_text(DTMB) if name == "dtmb" else path.read_text("utf-8") + "[[readout]]\nx = 15.0\n"
        CACHE.mkdir(parents=True, exist_ok=True)
        path = CACHE / f"{name}-strength.toml"
        path.write_text(text.replace("vcg = 2.8\n", "vcg = 2.8\naft = 0.0\nfore = 30.0\n"), encoding="utf-8")
    light = read_keys(path, ShipFile).lightship
    items = [(it.mass, it.aft, it.fore, it.lcg, it.tcg or 0.0, it.vcg) for it in light.item or [light]]
    return Ship.open(built(path)), items, *shapes_of(path)


def trial(name, seed):
    """Up to five slack tanks, bulk in the holds, and a spread weight off the centreline on odd seeds."""
    ship, items, hull, spaces = subject(name)
    random, room = Random(seed), ship.summer_displacement - ship.lightship.mass
    condition, direct = Condition(ship), DirectGirder(hull, ship.lpp, list(items))
    tanks = [space for space in ship.spaces if space.is_tank]
    for tank in random.sample(tanks, min(len(tanks), 5)):
        fill = random.uniform(3, 97)
        condition.add(tank.name, fill=fill)
        direct.liquids.append((spaces[tank.name], whole_volume(spaces[tank.name]) * fill / 100, tank.density))
    for hold in [space for space in ship.spaces if not space.is_tank]:
        mass = random.uniform(0.05, 0.35) * room
        condition.add(hold.name, mass=mass, density=1.6)
        direct.bulk.append((spaces[hold.name], mass / 1.6, 1.6))
    aft, length = random.uniform(0.15, 0.65) * ship.lpp, random.uniform(0.08, 0.25) * ship.lpp
    lcg, tcg = aft + random.uniform(0.4, 0.6) * length, seed % 2 * random.uniform(-0.12, 0.12) * ship.breadth
    cargo = (random.uniform(0.1, 0.3) * room, aft, aft + length, lcg, tcg, 0.3 * ship.depth)
    condition.add("cargo", **dict(zip(("mass", "aft", "fore", "lcg", "tcg", "vcg"), cargo, strict=True)))
    direct.spread.append(cargo)
    return assess(condition), direct.settle()


def errors(result, direct, neutral_axis=None):
    """The worst differences of shear and of bending at 67 stations, in per cent of each curve's peak."""
    curves = Curves(result)
    stations = np.linspace(0.005, 0.995, 67) * result.ship.lpp
    return [
        100 * np.abs([curve.at(x) for x in stations] - true).max() / np.abs(true).max()
        for curve, true in zip(
            (curves.shear, curves.bending), direct.curves(stations, neutral_axis), strict=True
        )
    ]
