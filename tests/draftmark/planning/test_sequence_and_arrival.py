"""Many states at once: the steps of a loading, and a voyage."""

import pytest

from draftmark.planning.arrival import arrive
from draftmark.planning.question import Voyage
from draftmark.planning.sequence import ballast_sequence, check_sequence
from draftmark.planning.target import Target
from onboard import Condition, InputError, assess
from tests.support.portable import ship
from tests.support.terminal import sample


def every_twentieth(plan):
    moored = plan.copy()
    moored.set_voyage("harbour", True)
    return [assess(moored.at_step(step, n / 20)) for step in plan.steps for n in range(1, 21)]


def cargo_only():
    """The sample loading, with its ballast left aboard."""
    plan = sample("coaster", "loading.csv")
    return plan.with_weights([it for it in plan.weights if not (it.step and it.name.startswith("DB"))])


def test_the_sample_loading_keeps_its_limits():
    answer = check_sequence(sample("coaster", "loading.csv"))
    assert answer.done
    assert [step.number for step in answer.steps] == list(range(8))
    assert answer.steps[4].work == [("Hold 1", pytest.approx(150))]


def test_a_tank_that_is_slack_only_between_two_steps_is_found():
    plan = Condition(ship("barge"))
    plan.add("Cargo", mass=900, lcg=25, vcg=4.75, aft=5, fore=45)
    plan.add("WB 1", fill=100, step=1)
    assert [assess(plan.at_step(step)).status for step in (0, 1)] == ["pass", "pass"]
    answer = check_sequence(plan)
    assert (answer.result.status, answer.status, answer.done) == ("pass", "fail", False)
    assert answer.worst.step == 1
    assert 0 < answer.worst.share < 0.5
    assert answer.worst.result.gm <= min(it.gm for it in every_twentieth(plan)) + 0.02


def test_harbour_limits_hold_on_the_way_and_those_of_the_sea_at_the_end():
    plan = sample("coaster", "ballast.csv")
    plan = plan.with_weights([it for it in plan.weights if not it.name.startswith(("DB", "Wing", "Fore"))])
    plan.add("Aft", mass=110, lcg=8, aft=2, fore=14, vcg=3, step=1)
    plan.add("Forward", mass=250, lcg=48, aft=44, fore=52, vcg=2, step=1)
    answer = check_sequence(plan)
    assert answer.steps[1].states[-1].result.margin("bending").status == "pass"
    assert answer.result.margin("bending").status == "fail"
    assert "must not sail" in answer.as_dict()["advice"]


@pytest.mark.long
def test_ballast_is_proposed_for_a_plan_that_has_none():
    plan = cargo_only()
    assert check_sequence(plan).worst.result.closest.id == "load_line"
    answer = ballast_sequence(plan, Target(trim=0.5, heel=0.0))
    assert answer.done
    assert {it.status for it in every_twentieth(answer.condition)} == {"pass"}
    assert assess(answer.condition).trim == pytest.approx(0.5, abs=0.01)
    assert answer.condition.steps == plan.steps
    assert not answer.steps[1].proposed


@pytest.mark.long
def test_a_plan_that_needs_no_change_gets_none():
    plan = sample("coaster", "loading.csv")
    answer = ballast_sequence(plan, Target())
    assert sorted(map(id, answer.condition.weights)) == sorted(map(id, plan.weights))


@pytest.mark.long
def test_the_trim_is_kept_small_where_that_is_wished():
    answer = ballast_sequence(sample("coaster", "loading.csv"), Target(), greatest_trim=1.1)
    assert max(abs(step.states[-1].result.trim) for step in answer.steps[1:]) < 1.11


def test_a_condition_without_steps_is_no_sequence():
    with pytest.raises(InputError, match="no steps"):
        check_sequence(sample("coaster", "departure.csv"))


def test_arrival_is_lighter_by_what_was_consumed_and_floats_in_the_ports_water():
    departure = sample("coaster", "departure.csv")
    voyage = Voyage([("fuel", 3.0), ("Fresh water", 1.0), ("Crew and stores", 0.2)], days=5, density=1.0)
    answer, before = arrive(departure, voyage), assess(departure)
    assert answer.result.displacement == pytest.approx(before.displacement - 21, abs=1e-3)
    assert answer.result.floating.loading.volume == pytest.approx(before.displacement - 21, abs=1e-3)
    assert [use.used for use in answer.uses] == pytest.approx([7.5, 7.5, 5, 1])


def test_without_a_consumption_a_tenth_is_left():
    arrival = arrive(sample("coaster", "departure.csv"), Voyage()).condition
    fills = {it.name: it.fill for it in arrival.weights if it.space and it.space.is_tank}
    assert fills == pytest.approx({"Fuel P": 7, "Fuel S": 7, "Fresh water": 8}, abs=0.01)


def test_she_cannot_burn_more_than_she_carries():
    with pytest.raises(InputError, match="Load more"):
        arrive(sample("coaster", "departure.csv"), Voyage([("fuel", 30.0), ("Fuel P", 5.0)]))


def test_the_berth_she_left_does_not_follow_her():
    plan = sample("coaster", "loading.csv")
    plan.set_voyage("harbour", True)
    answer = arrive(plan, Voyage(settings={"water_depth": 3.0}))
    assert (answer.condition.voyage, answer.condition.steps) == ({"water_depth": 3.0}, [])
    assert answer.in_the_way[0].id == "under_keel"


def test_ballast_for_the_arrival_is_pumped_before_a_limit_is_lost():
    departure = sample("coaster", "ballast-departure.csv")
    departure.fill("Wing P", fill=0)
    departure.fill("Fuel P", fill=100)
    departure.fill("Fuel S", fill=0)
    departure.fill("Wing S", fill=35)
    voyage = Voyage([("Fuel P", 24.0)])
    departure.add("Deck cargo", mass=30, lcg=30, tcg=1.5, vcg=7.5, aft=20, fore=40, windage=0)
    assert (assess(departure).status, arrive(departure, voyage).result.status) == ("pass", "fail")
    answer = arrive(departure, voyage, Target())
    assert answer.done
    assert 0 < answer.pump_by < 1
