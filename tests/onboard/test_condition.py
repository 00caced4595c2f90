"""Rows of a condition, on the box barge: WB 1 is 10 × 10 × 2 m, the hold 40 × 7 × 3 m from z 2."""

import json

from onboard import Condition, InputError, assess
from onboard.floating.fitting import weigh
from onboard.floating.hull import Waterline
from tests.support.loads import with_totals
from tests.support.portable import near, raises, ship


def test_the_four_ways_to_fill_a_tank_agree():
    for columns in ({"mass": 61.5}, {"fill": 30}, {"sounding": 0.6}, {"ullage": 1.4}):
        weight = Condition(ship("barge")).add("wb1", **columns)
        assert weight.name == "WB 1"
        near(weight.mass, 61.5, 0.001)
        near(weight.vcg, 0.3, 0.0001)
        near(weight.fill, 30, 0.001)


def test_cargo_stands_as_high_as_its_density_makes_it():
    condition = Condition(ship("barge"))
    near(condition.add("Hold", mass=560, density=2.0).vcg, 2.5, 0.0001)
    near(condition.fill("Hold", fill=50, density=0.8).mass, 336, 0.001)
    stowed = condition.replace(condition.weights[0], mass=100, density=None, vcg=4.2)
    assert (stowed.vcg, stowed.volume, len(condition.weights)) == (4.2, None, 1)
    assert assess(condition).gm == assess(condition).gm_solid


def test_wrong_rows_are_refused_with_the_remedy():
    for name, columns, words in (
        ("WB 1", {"fill": 100.5}, "at most 100"),
        ("WB 1", {"mass": 210}, "at most 205"),
        ("WB 1", {"sounding": 2.1}, "at most 2"),
        ("WB 1", {"mass": -1}, "negative"),
        ("WB 1", {"mass": 50, "fill": 80}, "disagree"),
        ("WB 1", {"fill": 50, "density": 1025}, "t/m3"),
        ("WB 1", {}, "no contents"),
        ("WB 2", {"fill": 50}, 'Did you mean "WB 1"'),
        ("Hold", {"mass": 50}, "density or vcg"),
        ("Hold", {"fill": 50, "vcg": 3}, "Add the density"),
        ("crate", {"mass": 5, "lcg": 20}, "needs vcg"),
        ("crate", {"mass": float("nan"), "lcg": 20, "vcg": 1}, "ordinary number"),
        ("crate", {"mass": 5, "lcg": 20, "vcg": float("inf")}, "ordinary number"),
        ("crate", {"mass": 5, "lcg": 20, "vgc": 1}, 'no "vgc"'),
        ("crate", {"mass": 5, "lcg": 20, "vcg": 1, "aft": 22, "fore": 30}, "between"),
        ("crate", {"mass": 5, "lcg": 20, "vcg": 1, "step": 1.5}, "Number steps"),
        ("crate", {"mass": 5, "lcg": 20, "vcg": 1, "fsm": -1}, "less than 0"),
        (" ", {"mass": 5, "lcg": 20, "vcg": 1}, "no name"),
    ):
        condition = Condition(ship("barge"))
        with raises(InputError, words):
            condition.add(name, **columns)
        assert condition.weights == []


def test_a_space_is_not_filled_twice_in_one_step():
    condition = Condition(ship("barge"))
    condition.add("WB 1", fill=10)
    with raises(InputError, "twice"):
        condition.add("WB 1", fill=20)


def test_any_water_density():
    condition = with_totals(ship("barge"), 1500, 3.0)
    condition.density = 1.0
    near(assess(condition).draft_mid, 3.0, 0.0005)
    for density in (1025, 0, float("nan")):
        with raises(InputError, "density"):
            condition.density = density


def plan():
    condition = Condition(ship("barge"))
    condition.add("WB 1", fill=20, step=3)
    condition.add("WB 1", fill=100)
    condition.add("coils", mass=300, lcg=25, vcg=3, step=1)
    condition.add("coils off", mass=-100, lcg=25, vcg=3, step=4)
    return condition


def test_steps():
    condition = plan()
    assert condition.steps == [1, 3, 4]
    near(assess(condition).displacement, 400 + 41 + 200, 0.001)
    for step, share, deadweight in ((0, 1, 205), (1, 0, 205), (1, 0.5, 355), (3, 0.25, 464), (4, 0.5, 291)):
        near(assess(condition.at_step(step, share)).deadweight, deadweight, 0.001)
    near(condition.at_step(3, 0.25).aboard()[-1].vcg, 0.8, 0.0001)


def test_a_condition_survives_json():
    condition = plan()
    condition.density = 1.01
    again = Condition.from_dict(condition.ship, json.loads(json.dumps(condition.to_dict())))
    assert assess(again).as_dict() == assess(condition).as_dict()


def free_surface(name, tank, fill):
    condition = with_totals(ship(name), 1000, 3.0)
    condition.add(tank, fill=fill)
    result = assess(condition)
    return (result.gm_solid - result.gm) * result.displacement


def test_a_tank_costs_no_gm_from_98_per_cent():
    near(free_surface("barge", "WB 1", 97.9), 1.025 * 10**4 / 12, 1.0)
    assert free_surface("barge", "WB 1", 98) == free_surface("barge", "WB 1", 0) == 0


def test_a_cargo_tank_at_98_per_cent_costs_its_shift_at_five_degrees():
    # The 6 m3 of air becomes a wedge in the high corner, 3.70 m wide and 0.324 m deep.
    sin, cos, tan = 0.0871557, 0.9961947, 0.0874887
    width = (2 * 0.6 / tan) ** 0.5
    moment = 6 * ((5 - width / 3) * cos + (width * tan / 3 - 0.03) * sin)
    near(free_surface("long-tank", "Oil", 98), 0.9 * moment / sin, 0.5)


def test_a_sounding_is_corrected_for_the_trim():
    condition = with_totals(ship("long-tank"), 1100, 2.0, lcg=22.5)
    condition.add("Long", sounding=1.2)
    result = assess(condition)
    assert result.trim > 1
    near(result.displacement - 1100, 1.025 * 300 * (1.2 - 14 * result.trim / 50), 0.3)


def test_marks_read_from_under_the_keel_where_they_stand():
    result = assess(with_totals(ship("long-tank"), 1537.5, 3.0, lcg=24.5, tcg=0.05))
    (mark,) = result.marks
    side = 5 * result.waterline.sin / result.waterline.cos
    near(mark["draft"], result.draft_aft - result.trim / 10 + side + 0.02, 1e-6)


def test_hog_takes_two_thirds_of_its_height_off_a_box():
    barge = ship("barge")
    level = Waterline.from_drafts(3.0, 3.0, 50)
    near(weigh(barge, level, 1.025).displacement, 1537.5, 0.05)
    for hog in (0.09, -0.06):
        found = weigh(barge, level, 1.025, hog)
        near(found.displacement, 512.5 * (3 - 2 * hog / 3), 0.05)
        near(found.lcg, 25, 0.001)
