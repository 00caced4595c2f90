"""The KG margin, and the limit curve."""

from onboard import Condition, assess
from onboard.limit_curve import LimitCurve
from onboard.rules.limiting import kg_limit_steps
from tests.onboard.rules.box import Box, named_sets_only, root
from tests.support.loads import with_totals
from tests.support.portable import near, ship


def deep(kg, draft=6.0):
    return Box(ship("deep-box"), draft, kg)


def by_area_to_flooding():
    return root(lambda kg: deep(kg, 6.3).area(30, deep(kg, 6.3).flooding()) - 0.03, 6, 6.5)


def test_against_the_closed_form_from_either_side():
    expected = by_area_to_flooding()
    for kg in (3.0, 6.3, 6.5, 7.5):
        limit = assess(deep(kg, 6.3).condition("general")).kg_limit
        near(limit.kg, expected, 0.003)
        near(limit.reserve, expected - kg, 0.003)
        near(limit.gm, deep(expected, 6.3).gm, 0.003)
        assert limit.governing.id == "area_30_40"


def test_free_surface_counts_against_the_reserve():
    condition = deep(6.0).condition("general")
    solid = assess(condition).kg_limit
    condition.add("Slack", mass=0, lcg=50, vcg=1, fsm=984)
    slack = assess(condition).kg_limit
    near(slack.reserve, solid.reserve - 0.1, 0.002)
    near(slack.kg, solid.kg, 0.002)


def test_a_list_reaches_its_own_limit_first():
    def listed(kg):
        return Box(ship("deep-box"), 6.0, kg, 0.06)

    limit = assess(listed(5.0).condition("general")).kg_limit
    assert limit.governing.id == "list"
    near(limit.kg, root(lambda kg: listed(kg).gz(5), 5, 6.5), 0.003)
    near(assess(listed(6.2).condition()).kg_limit.kg, limit.kg, 0.002)


def test_no_height_helps_a_ship_that_floods_too_soon():
    limit = assess(deep(5.0, 7.1).condition("general")).kg_limit
    assert (limit.reserve, limit.kg, limit.governing.id) == (None, None, "area_30_40")


def test_outside_the_tables_nothing_is_known():
    condition = Condition(ship("deep-box"))
    condition.add("Lead", mass=1e5, lcg=50, vcg=3)
    result = assess(condition)
    assert (result.kg_limit.reserve, result.roll_period, result.stability.levers) == (None, None, [])


def test_a_board_takes_it_one_trial_at_a_time():
    result = assess(deep(6.0, 6.3).condition("general, weather"))
    steps = list(kg_limit_steps(result))
    assert steps[:-1] == [None] * (len(steps) - 1) and 2 < len(steps) < 16
    near(steps[-1].kg, by_area_to_flooding(), 0.003)


def test_at_the_limit_curve_the_governing_margin_is_zero():
    for name in ("booklet", "pontoon", "yacht"):
        hull = ship(name)
        curve = LimitCurve(hull)
        light, heavy = curve.span()
        for share in (0.15, 0.5, 0.85):
            for trim in (0.0, 0.01 * hull.lpp):
                displacement = light + share * (heavy - light)
                limit, upright = (
                    curve.at(displacement, trim),
                    hull.hull.displacing(displacement / 1.025, trim),
                )
                lcg = upright.lcb + trim / hull.lpp * (limit.kg - upright.kb)
                below, above = [
                    assess(with_totals(hull, displacement, limit.kg + it, lcg)) for it in (-0.002, 0.004)
                ]
                near(below.trim, trim, 0.005)
                assert below.margin(limit.governing.id).status == "pass", (name, share, trim)
                assert above.margin(limit.governing.id).status == "fail", (name, share, trim)


def test_the_curve_takes_a_grain_moment():
    def heeled(kg):
        return deep(kg).gz(12) - 1200 / 9840 * 0.94

    limit = LimitCurve(named_sets_only(ship("deep-box")), {"rules": ["grain"]}, grain_moment=1200).at(9840)
    assert limit.governing.id == "grain_heel"
    near(limit.kg, root(heeled, 5, 6.5), 0.003)


def test_damage_lowers_the_curve_and_the_reserve():
    hull = ship("coaster")
    limit = LimitCurve(hull).at(1000.0)
    assert limit.kg == limit.damage_kg < limit.intact_kg
    lcg = hull.hull.displacing(1000 / 1.025).lcb

    def judged(kg):
        return assess(with_totals(hull, 1000.0, kg, lcg))

    assert [judged(limit.intact_kg + it).margin("area_30").status for it in (-0.002, 0.004)] == [
        "pass",
        "fail",
    ]
    own = judged(3.0).kg_limit
    assert own.governing.id.startswith("damage") and limit.kg <= own.kg < limit.intact_kg
    assert [judged(own.kg + it).margin(own.governing.id).status for it in (-0.001, 0.005)] == ["pass", "fail"]
