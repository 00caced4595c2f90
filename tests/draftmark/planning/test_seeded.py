"""Seeded conditions of the coaster, against answers that are planted or found by search."""

import random

import pytest

from draftmark.files.conditions import read_condition, write_condition
from draftmark.planning.ballast.advice import advise_ballast
from draftmark.planning.target import Target
from onboard import assess
from tests.support import ballast_cases as cases
from tests.support.portable import ship

SLACK_TANK = 3.3  # t: a tenth of her mean ballast tank


def cost(before, after):
    return cases.water_moved(before, after) + SLACK_TANK * cases.slack_tanks(after)


@pytest.mark.parametrize("seed", range(100))
@pytest.mark.sweep(6)
def test_the_target_is_reached_within_every_limit_or_has_no_solution(seed, tmp_path):
    coaster = ship("coaster")
    condition, target, witness = cases.seeded(coaster, seed)
    answer = advise_ballast(condition, target)
    write_condition(tmp_path / "new.csv", answer.condition)
    written = read_condition(tmp_path / "new.csv", coaster)
    assert answer.done == cases.solves(written, target)
    names = cases.ballast_names(coaster)
    assert [(it.name, it.entry) for it in written.weights if it.name not in names] == [
        (it.name, it.entry) for it in condition.weights if it.name not in names
    ]
    if witness:
        assert answer.done
        if assess(condition).gm > 0:
            assert cost(condition, written) <= 1.1 * cost(condition, witness) + 1
    elif not answer.done:
        assert "Limited by: " in answer.as_dict()["advice"]
        some = ["Fore peak", "Aft peak", random.Random(seed).choice(names[2:])]
        assert next(cases.solutions(written, target, some, (0, 100)), None) is None


def small_case(seed):
    """Three tanks are free, and the target is near one that they can reach."""
    coaster, chance = ship("coaster"), random.Random(seed)
    condition = cases.planted(coaster, 1000 + seed).witness
    names = [
        chance.choice(["Fore peak", "Aft peak"]),
        *(f"{chance.choice(['DB 1', 'DB 3', 'Wing'])} {side}" for side in "PS"),
    ]
    level = chance.uniform(0, 100)
    fills = dict(zip(names, (chance.uniform(0, 100), level, level), strict=True))
    trim = assess(cases.with_fills(condition, fills)).trim or 0.0
    return condition, Target(trim=round(trim, 2), heel=0.0), names


@pytest.mark.long
def test_small_cases_agree_with_a_search_of_every_combination():
    solvable = 0
    for seed in range(12):
        condition, target, names = small_case(seed)
        keep = [name for name in cases.ballast_names(condition.ship) if name not in names]
        answer = advise_ballast(condition, target, keep)
        found = list(cases.solutions(condition, target, names, range(0, 101, 25)))
        assert {it.tank for it in answer.pumpings} <= set(names)
        assert answer.done == cases.solves(answer.condition, target), seed
        if found:
            solvable += 1
            assert answer.done, seed
            # The advice aims at the target itself, and does not lean on the tolerance to spare water.
            exact = [cost(condition, it) for it in found if abs(assess(it).heel) < 0.02]
            assert not exact or cost(condition, answer.condition) <= 1.05 * min(exact) + 1, seed
    assert 2 <= solvable <= 10
