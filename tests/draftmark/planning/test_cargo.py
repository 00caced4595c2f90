"""The cargo aids, against a textbook's examples and the box barge's closed forms."""

import math

import pytest

from draftmark.planning.asking import ask
from draftmark.planning.loads import heaviest_lift, how_much_more, neutral_point, split_cargo
from draftmark.planning.places import Point
from draftmark.planning.question import Question
from draftmark.planning.shift import shift_between, shift_weight
from draftmark.planning.target import Target
from onboard import Condition, InputError, assess
from tests.support.portable import ship
from tests.support.terminal import sample

AT_HER_MARKS = 50 * 10 * 3.5 * 1.025
HOLDS = ("Hold 1", "Hold 2")


def barge(mass=600.0, tcg=0.0, vcg=3.0):
    condition = Condition(ship("barge"))
    condition.add("Cargo", mass=mass, lcg=25, tcg=tcg, vcg=vcg, aft=10, fore=40)
    return condition


def cargo_67():
    """Benedek's 67 m ship, loaded to 1.02 m by the stern."""
    condition = Condition(ship("cargo-67"), density=1.016)
    condition.add("Aft hold", mass=400, lcg=33.5 - 7.80, vcg=1.68)
    condition.add("Fore hold", mass=600, lcg=33.5 + 5.88, vcg=2.10)
    return condition


def test_the_books_67_t_go_27_m_forward_to_leave_34_cm_of_trim():
    answer = shift_weight(cargo_67(), "Aft hold", Target(trim=0.34), mass=67)
    # The book's trims are to the centimetre, and one centimetre is 0.4 m of shift.
    assert answer.forward == pytest.approx(27, abs=0.4)
    assert answer.result.displacement == pytest.approx(2333)
    assert (answer.reached, answer.status) == (True, "unknown")  # the book gives no cross curves


def test_the_books_launch_floats_level_with_her_engine_54_cm_further_forward():
    condition = Condition(ship("launch"))
    condition.add("Engine", mass=0.2, lcg=2.5 - 0.12 * 0.9 / 0.2, vcg=0.2)
    assert assess(condition).lcg == pytest.approx(2.5 - 0.12)
    answer = shift_weight(condition, "engine", Target(trim=0.0))
    assert answer.forward == pytest.approx(0.54, abs=0.002)
    assert [it.name for it in answer.condition.weights] == ["Engine"]


def test_a_shift_across_brings_her_upright():
    answer = shift_weight(barge(tcg=0.1), Point(25, 2, 3, 10), Target(), mass=20)
    assert answer.done
    assert answer.to_starboard == pytest.approx(-600 * 0.1 / 20, abs=0.005)


def test_a_weight_is_not_shifted_over_the_side():
    answer = shift_weight(barge(tcg=0.1), Point(25, 0, 3, 10), Target(), mass=5)
    assert (answer.reached, answer.to_starboard) == (False, -5)


def test_a_shifted_weight_can_be_shifted_again():
    first = shift_weight(sample("coaster", "loading.csv"), "Deck crates", Target(trim=0.3), as_step=True)
    second = shift_weight(first.condition, "Deck crates", Target(trim=0.6), as_step=True)
    assert second.reached
    assert second.result.displacement == pytest.approx(first.result.displacement)


def test_liquid_from_one_wing_to_the_other():
    condition = barge()
    condition.add("Wing S", mass=30)
    answer = shift_between(condition, ("Wing S", "Wing P"), Target())
    assert answer.mass == pytest.approx(15, abs=0.02)


def test_fuel_is_not_shifted_into_ballast():
    with pytest.raises(InputError, match="two tanks of one kind"):
        shift_between(sample("coaster", "departure.csv"), ("Fuel P", "Wing P"), Target())


def test_more_low_cargo_stops_at_the_load_line():
    answer = how_much_more(barge(vcg=2.0), "Hold", density=2.5)
    assert answer.mass == pytest.approx(AT_HER_MARKS - 1000, abs=0.4)
    assert [it.id for it in answer.in_the_way] == ["load_line"]
    assert answer.done


def test_more_light_cargo_stops_when_the_hold_is_full():
    answer = how_much_more(barge(200), "Hold", density=0.2)
    assert answer.mass == pytest.approx(40 * 7 * 3 * 0.2, abs=0.11)
    assert not answer.in_the_way


def test_more_high_cargo_stops_at_a_stability_limit():
    answer = how_much_more(barge(), Point(25, 0, 9, 20))
    beyond = barge()
    beyond.add("More", mass=answer.mass + 0.2, lcg=25, vcg=9, aft=15, fore=35)
    assert (answer.status, assess(beyond).status) == ("pass", "fail")
    assert answer.in_the_way[0].rule.startswith("IS Code A 2.2")


def test_a_ship_that_needs_some_cargo_is_told_the_least():
    answer = how_much_more(barge(tcg=0.6), Point(25, -4, 5.1, 20))
    assert answer.done
    assert 0 < answer.least < 600 * 0.6 / 4 < answer.mass


def test_an_overloaded_ship_takes_no_more():
    answer = how_much_more(barge(1450, vcg=2), "Hold", density=2.5)
    assert (answer.mass, answer.done) == (0, False)
    assert answer.in_the_way[0].id == "load_line"


def test_other_cargo_on_top_keeps_the_mass_and_volume_of_both():
    condition = barge(200)
    condition.add("Hold", mass=280, density=2.0)
    answer = how_much_more(condition, "Hold", density=0.1)
    row = answer.condition.weights[-1]
    assert (row.mass, row.fill) == (pytest.approx(280 + 70, abs=0.11), pytest.approx(100, abs=0.2))


def test_an_empty_hold_needs_a_density():
    with pytest.raises(InputError, match="density"):
        how_much_more(barge(), "Hold")


def test_the_last_cargo_finishes_at_the_marks_and_the_trim():
    condition = sample("coaster", "departure.csv")
    answer = split_cargo(condition, HOLDS, Target(trim=0.3))
    assert answer.done
    assert (answer.result.draft_mid, answer.result.trim) == pytest.approx((3.36, 0.3), abs=0.002)
    # By hand: the hull's own figures at that waterline, and moments about the two holds.
    before, afloat = assess(condition), condition.ship.hull.hydrostatics(3.36, 0.3)
    total = 1.025 * afloat.volume - before.displacement
    lcg = afloat.lcb + 0.3 / 60 * (answer.result.vcg - afloat.kb)
    moment = 1.025 * afloat.volume * lcg - before.displacement * before.lcg
    forward = (moment - total * 23.5) / (42.5 - 23.5)
    assert answer.masses == pytest.approx((forward, total - forward), abs=1.0)


def test_a_split_of_a_given_mass_or_to_a_given_draft():
    condition = sample("coaster", "departure.csv")
    assert sum(split_cargo(condition, HOLDS, Target(trim=0.3), mass=40).masses) == pytest.approx(40)
    answer = split_cargo(condition, HOLDS, Target(trim=0.4, draft_mid=3.3))
    assert (answer.result.draft_mid, answer.result.trim) == pytest.approx((3.3, 0.4), abs=0.002)


def test_a_trim_that_the_last_cargo_cannot_give_is_not_claimed():
    answer = split_cargo(sample("coaster", "departure.csv"), HOLDS, Target(trim=-0.6))
    assert (answer.done, answer.masses[1]) == (False, 0)


@pytest.mark.parametrize(("end", "x"), [("aft", 25 + 50 / 6), ("fore", 25 - 50 / 6)])
def test_the_neutral_point_of_a_box_is_a_sixth_of_her_length_from_midships(end, x):
    answer = neutral_point(barge(), end)
    assert answer.reached
    assert answer.point.x == pytest.approx(x, abs=0.2)  # G above B softens her by 2 %


def test_the_heaviest_lift_heels_the_barge_to_her_greatest_list():
    answer = heaviest_lift(barge(), Point(25, -12, 15))
    assert [it.id for it in answer.in_the_way] == ["list"]
    weight, heel = 1000 + answer.mass, math.radians(5)
    draft = weight / 1.025 / 500
    bm = 10**2 / 12 / draft
    gm = draft / 2 + bm - (400 * 2.6 + 600 * 3 + 15 * answer.mass) / weight
    assert answer.mass * 12 / weight == pytest.approx(
        math.tan(heel) * (gm + bm * math.tan(heel) ** 2 / 2), rel=0.01
    )
    assert answer.result.margin("lift_drop").status == "pass"


def test_a_lift_from_aboard_adds_no_weight_and_stops_at_the_working_load():
    answer = heaviest_lift(barge(), Point(25, 6, 15), source=Point(25, 0, 3), working_load=5)
    assert (answer.mass, answer.result.displacement) == (5, pytest.approx(1000))


def test_a_ship_that_lists_too_far_is_not_told_to_right_herself_with_a_load():
    answer = heaviest_lift(barge(tcg=0.6), Point(25, -12, 10))
    assert (answer.mass, answer.done) == (0, False)


def test_advice_in_the_middle_of_a_plan_is_followed_by_the_rest_of_it():
    plan = sample("coaster", "loading.csv")
    answer = ask(plan, Question(target=Target(trim=1.0), step=2))
    assert assess(answer.whole.at_step(3)).trim == pytest.approx(1.0, abs=0.01)
    assert answer.whole.steps == list(range(1, 9))
    assert [it.name for it in answer.whole.weights if it.step == 8] == ["Deck crates"]


def test_advice_that_spoils_the_rest_of_the_plan_is_not_done():
    answer = ask(sample("coaster", "loading.csv"), Question(aid="more", place=Point(30, 0, 3, 20), step=2))
    assert (answer.result.status, answer.status, answer.done) == ("pass", "fail", False)
