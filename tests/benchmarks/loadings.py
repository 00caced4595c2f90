"""Seeded loadings for the monitor's benchmark: ships, sensor layouts and plans, with or without something wrong."""

import random
from dataclasses import dataclass, replace
from functools import cache

from draftmark.simulator.scenario import HiddenWeight, Scenario
from onboard import Condition, Ship, assess
from onboard.sensors.setup import Setup
from tests.support.tables import built_from, tables

KINDS = ("honest", "hidden", "honest", "overloaded", "hidden", "honest", "lying")
SHIPS = ("barge", "coaster", "booklet", "yacht", "pontoon", "bulker")
LAYOUTS = ("two", "two and heel", "four and heel", "six and heel", "pressures", "scattered")
HIDDEN_DRAFT = 0.03

BULKER = """
name = "Bulker"
lpp = 230.0
breadth = 32.0
depth = 19.0
summer_draft = 12.5
top_of_cargo = 20.0
[hull]
box = [0, 230, -16, 16, 0, 19]
[lightship]
mass = 14000.0
lcg = 112.0
vcg = 10.5
[[tank]]
name = "DB"
box = [90, 140, -16, 16, 0, 2]
density = 1.025
[[hold]]
name = "Hold"
box = [60, 170, -13, 13, 2, 19]
"""


@dataclass(frozen=True)
class Loading:
    """`kind` is one of `KINDS`: hidden weight is worth 3 cm of draft, and a lie is large enough to break limits."""

    seed: int
    kind: str
    layout: str
    condition: Condition
    setup: Setup
    scenario: Scenario
    hidden: float = 0.0

    def __str__(self):
        return f"seed {self.seed}: {self.kind}, {self.condition.ship.name}, {self.layout}"


@cache
def _ship(name):
    return Ship.open(built_from(BULKER) if name == "bulker" else tables(name))


def _sensors(ship, layout, chance):
    half = ship.breadth / 2
    places = {
        "two": [(0.05, 0), (0.95, 0)],
        "two and heel": [(0.1, 0), (0.9, 0)],
        "four and heel": [(0.04, 0), (0.5, -1), (0.5, 1), (0.96, 0)],
        "six and heel": [(x, y) for x in (0.1, 0.5, 0.9) for y in (-0.8, 0.8)],
        "pressures": [(x, y) for x in (0.15, 0.85) for y in (-0.6, 0.6)],
        "scattered": [
            (chance.uniform(x, x + 0.15), chance.uniform(-1, 1)) for x in (0, 0.2, 0.42, 0.65, 0.85)
        ],
    }[layout]
    kind, z = ("pressure", 0.0) if layout == "pressures" else ("draft", 0.0)
    if ship.summer_draft < 1:
        kind, z = "range", 2 * ship.depth
    sensors = [
        {"name": f"D{k}", "port": "p", "kind": kind, "at": [x * ship.lpp, y * half, z]}
        for k, (x, y) in enumerate(places)
    ]
    if "heel" in layout or layout == "scattered":
        sensors.append({"name": "HEEL", "port": "p", "kind": "heel"})
    return Setup({"port": [{"name": "p"}], "sensor": sensors})


def _plan(ship, chance, overloaded):
    """A base load, then two steps of loading, discharging, ballasting, or cargo against ballast."""
    condition = Condition(ship, chance.choice((1.0, 1.012, 1.025)))
    deadweight = ship.summer_displacement * condition.density / 1.025 - ship.lightship.mass
    middle, low = ship.hull.hydrostatics(0.9 * ship.summer_draft).lcb, 0.35 * ship.depth
    base = deadweight * (0.8 if overloaded else chance.uniform(0.5, 0.65))
    light = ship.lightship
    lcg = middle + (middle - light.lcg) * light.mass / base * 0.8
    condition.add("base", mass=base, lcg=lcg, vcg=low, aft=lcg - ship.lpp / 3, fore=lcg + ship.lpp / 3)
    tanks = [it for it in ship.spaces if it.is_tank and 0.02 < it.capacity / deadweight < 0.2]
    for step in (1, 2):
        mass = min(deadweight * chance.uniform(0.06, 0.14), _per_metre(ship) * 0.45)
        mass = deadweight * 0.15 if overloaded else mass
        x = middle + ship.lpp * chance.uniform(-0.15, 0.15)
        work = (
            "load"
            if overloaded
            else chance.choice(("load", "load", "discharge", "two parcels", "ballast", "mixed"))
        )
        spread = {"aft": x - ship.lpp / 10, "fore": x + ship.lpp / 10}
        if work in ("ballast", "mixed") and tanks:
            tank = tanks.pop(chance.randrange(len(tanks)))
            if work == "mixed":
                condition.add(tank.name, fill=100)
                condition.add("cargo", mass=mass + tank.capacity / 2, lcg=x, vcg=low, step=step, **spread)
            condition.add(tank.name, fill=100 if work == "ballast" else 0, step=step)
        elif work == "two parcels":
            for sign in (-1, 1):
                condition.add("parcel", mass=mass / 2, lcg=middle + sign * ship.lpp / 5, vcg=low, step=step)
        else:
            sign = -1 if work == "discharge" else 1
            condition.add(
                "cargo", mass=sign * mass, lcg=x, vcg=low * chance.uniform(1, 1.5), step=step, **spread
            )
    for weight in list(condition.weights):  # the lumps stand wherever the dice put them
        condition.replace(weight, confirmed="yes")
    return condition


def _per_metre(ship):
    return 100 * ship.hull.hydrostatics(0.8 * ship.summer_draft).tpc(1.025)


def _is_safe(condition, steps):
    """With a little in hand, so that noise alone breaks no limit."""
    states = [assess(condition.at_step(step, share)) for step in steps for share in (0.02, 0.5, 0.95, 1.0)]
    margins = [margin for it in states for margin in it.margins]
    return all(it.status == "pass" and (it.margin if it.unit == "m" else it.reserve) > 0.01 for it in margins)


def loading(seed):
    chance = random.Random(seed)
    kind, ship = KINDS[seed % len(KINDS)], _ship(SHIPS[seed % len(SHIPS)])
    layout = chance.choice(LAYOUTS)
    for _ in range(200):
        condition = _plan(ship, chance, kind == "overloaded")
        if _is_safe(condition, (1,) if kind == "overloaded" else (1, 2)):
            break
    else:
        raise AssertionError(f"seed {seed} finds no safe plan")
    scenario = Scenario(
        seed=seed,
        step_seconds=chance.uniform(50, 130),
        pause=chance.uniform(0, 45),
        readings_a_second=chance.choice((1, 2)),
        waves=0.1,
        noise=0.005,
    )
    hidden, end = 0.0, 2 * (scenario.step_seconds + scenario.pause)
    if kind in ("hidden", "lying"):
        done = assess(condition)
        per_metre = 100 * done.floating.hydrostatics.tpc(condition.density)
        hidden = per_metre * (
            HIDDEN_DRAFT if kind == "hidden" else chance.choice((-1, 1)) * chance.uniform(0.1, 0.3)
        )
        x = ship.lpp * chance.uniform(0.2, 0.8)
        weight = HiddenWeight(hidden, x, 0.0, ship.depth if hidden > 0 else 0.1 * ship.depth)
        when = chance.choice(
            ("in the last step", "after it") if kind == "hidden" else ("after it", "from the start")
        )
        if when == "from the start":  # no more can be missing than is declared
            weight = replace(weight, mass=max(hidden, -sum(it.mass for it in condition.aboard(0))))
        weight = {
            "in the last step": replace(weight, step=2),
            "after it": replace(weight, start=end + chance.uniform(0, 20)),
            "from the start": weight,
        }[when]
        scenario = replace(scenario, hidden=(weight,))
    return Loading(seed, kind, layout, condition, _sensors(ship, layout, chance), scenario, hidden)
