"""Random conditions under every rule set: the reserve of KG holds when it is tried, and nothing breaks."""

import json
import random

import pytest

from draftmark.text.assessment import assessment_text
from onboard import Condition, assess
from onboard.ship import RULE_SETS
from tests.support.portable import ship

AFLOAT = ("load_line", "freeboard")


def random_condition(name, chance):
    hull = ship(name)
    condition = Condition(hull)
    room = hull.summer_displacement - hull.lightship.mass
    for space in chance.sample(hull.spaces, min(len(hull.spaces), 3)):
        most = min(100, 25 * room / space.capacity)
        role = None if space.is_tank else chance.choice(["grain", None])
        condition.add(space.name, fill=chance.uniform(0, most), density=space.density or 0.8, role=role)
    condition.add(
        "Cargo",
        mass=chance.uniform(0.05, 0.6) * room,
        lcg=hull.lpp * chance.uniform(0.42, 0.58),
        tcg=hull.breadth * chance.choice([0, chance.uniform(-0.03, 0.03)]),
        vcg=hull.depth * chance.uniform(0.2, 1.6),
        windage=0,
    )
    if chance.random() < 0.2:
        condition.add(
            "Load", mass=0.01 * room, lcg=hull.lpp / 2, tcg=hull.breadth, vcg=2 * hull.depth, role="hook"
        )
    condition.set_voyage("rules", chance.sample(RULE_SETS, chance.choice([0, 1, 1, 2])))
    return condition


def with_g_raised(result, rise):
    """The margins that her KG bears on."""
    condition = result.condition.copy()
    cargo = next(it for it in condition.weights if it.name == "Cargo")
    condition.replace(cargo, vcg=cargo.vcg + rise * result.displacement / cargo.mass)
    governing = result.kg_limit.governing.id
    skipped = (
        "input",
        "draft",
        "trim",
        "propeller",
        "shear",
        "bending",
        "torsion",
        "damage",
        "floor",
        "hold",
    )
    return [
        it
        for it in assess(condition).margins
        if not it.id.startswith(skipped)
        and (it.id not in AFLOAT or it.id == governing or result.margin(it.id).status == "pass")
    ]


@pytest.mark.parametrize("name", ["coaster", "booklet", "pontoon", "yacht", "deep-box", "flat-box"])
@pytest.mark.sweep("yacht", "deep-box")
def test_the_reserve_is_true(name, count=60, seed=7):
    chance, tried = random.Random(seed), 0
    for _ in range(count):
        result = assess(random_condition(name, chance))
        json.dumps(result.as_dict(), allow_nan=False)
        assert ("Height of G" in assessment_text(result)) == (result.floating is not None)
        limit = result.kg_limit
        if limit.reserve is None or limit.governing is None or limit.governing.id.startswith("damage"):
            continue
        tried += 1
        rises = [limit.reserve - 0.003] + [
            share * limit.reserve for share in (0.3, 0.7) if limit.reserve > 0.02
        ]
        for rise in rises:
            assert [it.id for it in with_g_raised(result, rise) if it.status != "pass"] == [], (
                rise,
                limit.as_dict(),
            )
        assert any(it.status != "pass" for it in with_g_raised(result, limit.reserve + 0.003)), (
            limit.as_dict()
        )
    assert tried > count / 5
