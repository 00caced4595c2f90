"""Soundings in the tank Long, 30 x 10 m, whose pipe is 14 m aft of its middle, on a box 50 x 10 m."""

from onboard import Condition, assess
from tests.support.portable import near, ship


def tonnes(sounding, trim):
    return 1.025 * 300 * (sounding - 14 * trim / 50)


def plan(**voyage):
    """She arrives level, and is then trimmed by the stern."""
    condition = Condition(ship("long-tank"))
    condition.add("Long", sounding=1.0)
    condition.add("Cargo", mass=500, lcg=19.5, vcg=2.5, step=1)
    for key, value in voyage.items():
        condition.set_voyage(key, value)
    return condition


def in_tank(result):
    return result.loading.weights[0].mass


def test_a_level_read_on_arrival_is_not_changed_by_the_loading():
    condition = plan()
    assert assess(condition).trim > 1
    for state in (condition, condition.at_step(0), condition.at_step(1, 0.5), condition.at_step(1)):
        near(in_tank(assess(state)), tonnes(1.0, 0.0), 0.2)


def test_a_level_in_a_step_is_corrected_for_the_trim_after_that_step():
    condition = plan()
    condition.add("Long", sounding=1.2, step=2)
    condition.add("More", mass=275, lcg=35, vcg=2.5, step=3)
    trim = assess(condition.at_step(2)).trim
    result = assess(condition)
    assert trim > 1 and abs(result.trim) < 0.1
    near(sum([it.mass for it in result.loading.weights if it.space]), tonnes(1.2, trim), 0.5)


def test_the_observed_trim_overrules_the_calculated():
    near(in_tank(assess(plan(observed_trim=1.6))), tonnes(1.0, 1.6), 0.5)
    condition = plan(observed_trim="-0.5 m")
    condition.remove(condition.weights[1])
    near(in_tank(assess(condition)), tonnes(1.0, -0.5), 0.5)


def test_a_level_at_a_step_outside_the_tables_is_in_doubt():
    condition = plan()
    condition.add("Too much", mass=5000, lcg=35, vcg=2.5)
    condition.add("Too much", mass=-5000, lcg=35, vcg=2.5, step=1)
    assert "trim at that step is not known" in assess(condition).margin("input").note
