"""A box ship with 60 tanks, and a condition of 500 weights for her."""

import random

from draftmark.files.conditions import write_condition
from onboard import Condition, Ship
from tests.support.tables import built_from

SHIP = """
name = "Sixty tanks"
lpp = 150.0
breadth = 24.0
depth = 13.0
summer_draft = 8.5
[hull]
box = [0, 150, -12, 12, 0, 13]
[lightship]
mass = 6000.0
lcg = 75.0
vcg = 7.5
aft = 0.0
fore = 150.0
"""
TANK = """
[[tank]]
name = "WB {number} {side}"
box = [{aft}, {fore}, {left}, {right}, 0, 2]
density = 1.025
kind = "ballast"
"""


def large_tables():
    tanks = (
        TANK.format(number=20 - k, side=side, aft=7.5 * k, fore=7.5 * k + 7.5, left=left, right=left + 8)
        for k in range(20)
        for side, left in zip("PCS", (-12, -4, 4), strict=True)
    )
    return built_from(SHIP + "".join(tanks))


def write_large_condition(path):
    """Every tank is slack."""
    chance, condition = random.Random(0), Condition(Ship.open(large_tables()))
    for space in condition.ship.spaces:
        condition.add(space.name, fill=round(chance.uniform(20, 80)))
    for number in range(500):
        place = {"lcg": chance.uniform(5, 145), "tcg": chance.uniform(-9, 9), "vcg": chance.uniform(3, 14)}
        condition.add(f"Box {number}", mass=20.0, **{key: round(value, 2) for key, value in place.items()})
    write_condition(path, condition)
