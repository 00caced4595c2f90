"""A loll is never treated as a list."""

import pytest

from draftmark.planning.ballast.advice import advise_ballast
from draftmark.planning.shift import shift_weight
from draftmark.planning.target import Target
from onboard import Condition, assess
from tests.support.portable import ship


def lolling(tcg):
    """At 3 m her KM is 4.278 m, and this cargo puts G 5 cm above it."""
    condition = Condition(ship("divided"))
    vcg = (1537.5 * 4.328 - 500 * 3.5) / 1037.5
    condition.add("Deck cargo", mass=1037.5, lcg=25, tcg=tcg, vcg=vcg)
    assert assess(condition).gm == pytest.approx(-0.05, abs=0.003)
    return condition


def on_the_way(condition, answer):
    """The ship at each tenth of each stage, replayed from the advice as a mate reads it."""
    for stage in answer.stages:
        for tenth in range(1, 11):
            condition = condition.copy()
            for it in stage.pumpings:
                condition.fill(it.tank, fill=it.before + (it.after - it.before) * tenth / 10)
            yield assess(condition)


@pytest.mark.parametrize("tcg", [0.02, -0.02, 0.1, 0.0])
def test_no_weight_goes_to_the_high_side_until_gm_is_positive(tcg):
    condition = lolling(tcg)
    start = assess(condition)
    answer = advise_ballast(condition, Target(heel=0.0))
    assert answer.done
    assert "not a list" in answer.warnings[0]
    assert len(answer.stages[0].pumpings) == 1
    assert answer.pumpings[0].tank == ("DB P" if tcg < 0 else "DB S")
    low = 1 if start.heel > 0 else -1
    for state in on_the_way(condition, answer):
        toward_high_side = low * (start.tcg * start.displacement - state.tcg * state.displacement)
        assert state.gm > 0 or toward_high_side < 2.0
    assert state.gm == pytest.approx(answer.result.gm)


def test_a_loll_that_ballast_cannot_cure_keeps_its_balance():
    """Water in the high wing would bring her upright on paper, and throw her over in fact."""
    condition = lolling(0.02)
    answer = advise_ballast(condition, Target(heel=0.0), keep=["DB P", "DB S"])
    assert not (answer.done or answer.pumpings)
    assert "cannot correct it safely" in answer.warnings[0]


def test_the_high_side_is_not_filled_alone_though_that_would_end_well():
    condition = lolling(0.2)
    ended = condition.copy()
    ended.add("DB P", fill=100)
    assert assess(ended).gm > 0
    answer = advise_ballast(condition, Target(), keep=["DB S", "Wing S"])
    assert not answer.pumpings


def test_the_angle_of_loll_is_not_a_heel_that_was_reached():
    condition = lolling(0.0)
    everything = [space.name for space in condition.ship.spaces if space.kind == "ballast"]
    assert not advise_ballast(condition, Target(heel=assess(condition).heel), everything).reached


def test_no_weight_is_shifted_in_a_loll():
    condition = lolling(0.02)
    answer = shift_weight(condition, "Deck cargo", Target())
    assert not answer.reached
    assert answer.condition.to_dict() == condition.to_dict()
    assert "loll" in answer.as_dict()["advice"]
