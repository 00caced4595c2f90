"""Ballast on the box barge, where the answers can be worked by hand, and on awkward ships."""

import math
from threading import Event

import pytest

from draftmark.planning import trials as judging
from draftmark.planning.ballast.advice import advise_ballast
from draftmark.planning.target import Target
from onboard import Condition, InputError, assess
from onboard.margin import Criterion
from tests.support import ballast_cases as cases
from tests.support.portable import ship
from tests.support.terminal import sample

TPC = 50 * 10 * 1.025 / 100


def barge(mass=600.0, lcg=25.0, tcg=0.0, vcg=3.0, **fills):
    condition = Condition(ship("barge"))
    condition.add("Cargo", mass=mass, lcg=lcg, tcg=tcg, vcg=vcg, aft=lcg - 15, fore=lcg + 15)
    return cases.with_fills(condition, {name.replace("_", " "): fill for name, fill in fills.items()})


def pumped(answer):
    return {it.tank: it.mass for it in answer.pumpings}


def test_trim_takes_the_end_tank_and_the_mass_that_mct_gives():
    answer = advise_ballast(barge(), Target(trim=0.5))
    # w · 22.5 m = trim · density · B · L² / 12, less a little for G standing above B.
    assert pumped(answer) == {"Aft tank": pytest.approx(0.5 * 1.025 * 10 * 50**2 / 12 / 22.5, rel=0.025)}
    assert answer.done
    assert answer.slack == ["Aft tank"]


def test_a_list_is_cured_by_an_equal_moment():
    answer = advise_ballast(barge(tcg=0.1), Target(heel=0.0))
    assert pumped(answer) == {"Wing P": pytest.approx(600 * 0.1 / 4.25, abs=0.05)}


def test_a_draft_takes_what_tpc_gives_and_leaves_one_tank_slack():
    answer = advise_ballast(barge(), Target(draft_mid=2.2, trim=0.0))
    assert answer.done
    assert pumped(answer) == {"WB 1": pytest.approx(220 * TPC - 1000, abs=0.5)}


def test_a_tank_that_is_slack_already_is_used_before_another():
    answer = advise_ballast(barge(Fore_tank=60), Target(trim=-0.5))
    assert list(pumped(answer)) == ["Fore tank"]


def test_nothing_is_pumped_when_nothing_is_needed():
    condition = barge(WB_1=40)
    answer = advise_ballast(condition, Target(trim=0.0, heel=0.0))
    assert answer.done
    assert answer.condition.to_dict() == condition.to_dict()


def test_a_trim_alone_brings_no_list():
    answer = advise_ballast(sample("coaster", "ballast.csv"), Target(trim=1.2))
    assert answer.done
    assert abs(answer.result.heel) <= 0.1


def test_with_no_target_an_overloaded_ship_is_lightened_to_her_marks():
    answer = advise_ballast(barge(1300, vcg=2.5, WB_1=100), Target())
    assert answer.done
    assert answer.result.displacement == pytest.approx(350 * TPC, abs=1)


def test_the_limit_in_the_way_is_named_and_the_nearest_keeps_it():
    answer = advise_ballast(barge(350 * TPC - 420, vcg=2.5), Target(trim=1.0))
    assert (answer.reached, answer.status) == (False, "pass")
    assert [it.id for it in answer.in_the_way] == ["load_line"]
    assert pumped(answer) == {"Aft tank": pytest.approx(20, abs=0.7)}


def test_where_the_tanks_are_too_small_no_limit_is_blamed():
    answer = advise_ballast(barge(), Target(trim=2.5))
    assert not answer.in_the_way
    assert "capacity of the tanks" in answer.as_dict()["advice"]
    assert pumped(answer)["Aft tank"] == pytest.approx(150 * 1.025)


def test_in_a_river_the_tanks_take_river_water():
    condition = barge()
    condition.density = 1.0
    row = advise_ballast(condition, Target(trim=0.5)).condition.weights[-1]
    assert (row.name, row.density) == ("Aft tank", 1.0)


def test_a_plan_gets_one_more_step_and_keeps_the_others():
    plan = sample("coaster", "loading.csv")
    answer = advise_ballast(plan, Target(trim=0.2))
    assert answer.done
    assert answer.condition.weights[: len(plan.weights)] == plan.weights
    assert {it.step for it in answer.condition.weights[len(plan.weights) :]} == {plan.steps[-1] + 1}


def test_a_typed_free_surface_does_not_hide_a_slack_tank():
    condition = barge()
    condition.add("Aft tank", fill=100, fsm=0)
    result = advise_ballast(condition, Target(trim=0.7)).result
    assert result.gm_solid - result.gm == pytest.approx(
        1.025 * 5 * 10**3 / 12 / result.displacement, rel=0.02
    )


def test_a_ship_without_ballast_tanks_is_told_so():
    answer = advise_ballast(sample("pontoon", "loading.csv"), Target(trim=0.0))
    assert not answer.done
    assert 'kind = "ballast"' in answer.warnings[0]


def test_a_booklet_ship():
    answer = advise_ballast(sample("booklet", "departure.csv"), Target(trim=0.2, heel=0.0))
    assert cases.solves(answer.condition, answer.target)


def test_a_ship_that_would_sink_is_pumped_back_into_her_tables():
    condition = barge(1300, vcg=2.5, WB_1=100, Aft_tank=100, Fore_tank=100, Wing_P=100, Wing_S=100)
    condition.add("More", mass=80, lcg=25, vcg=2.5, aft=10, fore=40)
    assert assess(condition).outside.lost
    answer = advise_ballast(condition, Target(trim=0.0, heel=0.0))
    assert cases.solves(answer.condition, answer.target)


def test_what_cannot_be_judged_is_never_done():
    condition = barge()
    condition.set_voyage("headroom", 20)  # she has no masthead to judge it by
    answer = advise_ballast(condition, Target(trim=0.3))
    assert (answer.reached, answer.status, answer.done) == (True, "unknown", False)
    assert [it.id for it in answer.in_the_way] == ["air_draft"]


def with_limit(monkeypatch, limit):
    """The core gains a limit that the solver has never heard of."""

    def assess_with_it(condition, by_table):
        result = assess(condition)
        result.margins.append(limit(Criterion("own", "Owner's limit", "", "t"), result))
        return result

    monkeypatch.setattr(judging, "assess", assess_with_it)


def test_any_limit_of_the_core_is_honoured(monkeypatch):
    with_limit(monkeypatch, lambda it, result: it.at_least(result.displacement, 1150))
    answer = advise_ballast(barge(), Target(trim=0.5, heel=0.0))
    assert answer.done
    assert answer.moved == pytest.approx(150, abs=2)


@pytest.mark.parametrize("how", ["unknown", "broken"])
def test_so_is_one_that_gives_no_figure_to_steer_by(monkeypatch, how):
    def cliff(it, result):
        return it.at_least(1, 0) if result.displacement >= 1150 else getattr(it, how)("too light")

    with_limit(monkeypatch, cliff)
    answer = advise_ballast(barge(), Target(trim=0.5, heel=0.0))
    assert answer.done
    assert 150 <= answer.moved < 190


def test_a_target_beyond_what_can_be_judged_gives_the_nearest_that_can(monkeypatch):
    with_limit(monkeypatch, lambda it, result: it.at_least(1, 0) if result.trim <= 0.6 else it.unknown("far"))
    answer = advise_ballast(barge(), Target(trim=1.0))
    assert (answer.reached, answer.status) == (False, "pass")
    assert answer.result.trim == pytest.approx(0.6, abs=0.015)
    assert [it.id for it in answer.in_the_way] == ["own"]


def test_a_hogged_ship_takes_her_water_amidships():
    condition = sample("coaster", "ballast.csv")
    for name in cases.ballast_names(condition.ship):
        condition.fill(name, fill=0)
    condition.add("Aft", mass=110, lcg=8, aft=2, fore=14, vcg=3)
    condition.add("Forward", mass=250, lcg=48, aft=44, fore=52, vcg=2)
    start = assess(condition)
    assert start.margin("bending").status == "fail"
    answer = advise_ballast(condition, Target(heel=0.0))
    assert answer.done
    assert 0 <= answer.result.margin("bending").margin < 3
    assert not {"Fore peak", "Aft peak"} & set(pumped(answer))


@pytest.mark.parametrize(
    "target",
    [Target(trim=math.nan), Target(heel=95), Target(draft_mid=-1), Target(0.1, None, 2.0, 2.0)],
)
def test_a_senseless_target_is_refused(target):
    with pytest.raises(InputError):
        advise_ballast(barge(), target)


def test_work_that_is_given_up_stops():
    stop = Event()
    stop.set()
    with judging.until(stop), pytest.raises(judging.Abandoned):
        advise_ballast(barge(), Target(trim=0.5))
