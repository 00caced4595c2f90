"""Levers and criteria from the ship file, against a box worked by hand."""

import math

import pytest

from onboard import InputError, assess
from tests.onboard.rules.box import KNOT, Box, close_to_the_limit, peak, root, simpson
from tests.support.restaged import restaged

PROFILE = "[weather]\nprofile = [[0, 0], [40, 0], [40, 6], [0, 6]]\n"
PUSH = '[[lever]]\nname = "Push"\nkind = "moment"\nmoment = 123\ncosine_power = 0\n'  # 0.15 m at 820 t


def criterion(text, levers=PUSH):
    return restaged("flat-box", f'{PROFILE}{levers}[[criterion]]\nname = "Own"\n{text}')


@pytest.mark.parametrize(
    ("keys", "moment", "power"),
    [
        ('kind = "wind"\npressure = 700', 700 * 160 * 3 / 9810, 0),
        (
            'kind = "sails"\narea = 150\nheight = 12\nwind_speed = 40',
            504 * (40 * KNOT / 26) ** 2 * 150 * 11 / 9810,
            2,
        ),
        ('kind = "turning"\nspeed = 12\nradius = 90', 820 * (12 * KNOT) ** 2 / 90 / 9.81 * 2, 1),
        ('kind = "towline"\npull = 300\nheight = 4.5', 300 * 3.5 / 9.81, 1),
        ('kind = "crowding"\npersons = 300\ndistance = 4', 90, 1),
        ('kind = "shift"\nmass = 50\ndistance = 3', 150, 1),
    ],
)
def test_each_kind_of_lever(keys, moment, power):
    box = Box(restaged("flat-box", f'{PROFILE}[[lever]]\nname = "It"\n{keys}'), 2.0, 3.0)

    def lever(heel):
        return moment / 820 * math.cos(math.radians(heel)) ** power

    (effect,) = assess(box.condition()).stability.levers
    static, second = box.crossings(lever)
    end = box.flooding()
    assert effect.moment == pytest.approx(moment, rel=1e-3)
    assert effect.static_heel == pytest.approx(static, abs=0.02)
    dynamic = root(lambda heel: box.area(0, heel) - simpson(lever, 0, heel), static, 40)
    assert effect.dynamic_heel == pytest.approx(dynamic, abs=0.04)
    assert second > end
    assert effect.reserve_area == pytest.approx(box.area(static, end) - simpson(lever, static, end), abs=1e-3)
    assert effect.capsizing_moment == pytest.approx(
        moment * box.area(0, end) / simpson(lever, 0, end), rel=0.005
    )


def test_a_sudden_moment_heels_her_twice_as_far_while_gz_is_straight():
    box = Box(restaged("flat-box"), 2.0, 3.0)
    (effect,) = assess(box.condition(heeling_moment=20)).stability.levers
    assert effect.dynamic_heel == pytest.approx(2 * effect.static_heel, rel=0.005)


def test_the_dynamic_stability_curve_and_the_range():
    box = Box(restaged("flat-box"), 2.0, 4.0)
    figures = assess(box.condition()).stability
    assert [it.area for it in figures.dynamic] == pytest.approx(
        [box.area(0, 5 * k) for k in range(19)], abs=6e-4
    )
    assert figures.range == pytest.approx(box.crossings(0)[1], abs=0.1)


def dynamic_heel(box, roll):
    return root(
        lambda heel: box.area(-roll, heel) - 0.15 * math.radians(heel + roll), box.crossings(0.15)[0], 26
    )


def capsizing(box, roll, end):
    def lever(heel):
        return box.area(-roll, heel) / math.radians(heel + roll)

    return lever(peak(lever, 5, end)) / 0.15


def static(box):
    return box.crossings(0.15)[0]


@pytest.mark.parametrize(
    ("quantity", "more", "limit", "worked", "tolerance"),
    [
        ("gm", "", "at_least = 1.8", lambda it: it.gm, 0.002),
        ("kg", "", "at_most = 3.3", lambda it: it.kg, 0.001),
        ("roll-period", "", "at_most = 7", lambda it: 20 * (0.373 + 0.115 - 0.0172) / math.sqrt(it.gm), 0.01),
        ("angle", 'to = "vanishing"', "at_least = 40", lambda it: it.crossings(0)[1], 0.1),
        ("gz", "to = 20", "at_least = 0.45", lambda it: it.gz(20), 0.002),
        ("greatest-gz", "from = 25\nto = 60", "at_least = 0.4", lambda it: it.gz(max(it.peak(), 25)), 0.002),
        ("area", 'from = 5\nto = [25, "flooding"]', "at_least = 0.13", lambda it: it.area(5, 25), 5e-4),
        (
            "area",
            'levers = "Push"\nto = 20',
            "at_least = 0.06",
            lambda it: it.area(static(it), 20) - 0.15 * math.radians(20 - static(it)),
            5e-4,
        ),
        (
            "area-ratio",
            'levers = "Push"\nfrom = 0\nto = 20',
            "at_least = 2",
            lambda it: it.area(0, 20) / (0.15 * math.radians(20)),
            0.01,
        ),
        (
            "range",
            'levers = "Push"\nto = 90',
            "at_least = 28",
            lambda it: it.crossings(0.15)[1] - static(it),
            0.1,
        ),
        ("static-heel", 'levers = "Push"', "at_most = 5", static, 0.02),
        ("dynamic-heel", 'levers = "Push"\nroll = 5', "at_most = 14", lambda it: dynamic_heel(it, 5), 0.05),
        ("freeboard", 'levers = "Push"', "at_least = 0.6", lambda it: it.height(5, 3, static(it)), 0.003),
        ("gz-ratio", 'levers = "Push"', "at_most = 0.33", lambda it: 0.15 / it.gz(it.peak()), 0.002),
        (
            "capsizing-ratio",
            'levers = "Push"\nroll = 10\nto = 60',
            "at_least = 1.5",
            lambda it: capsizing(it, 10, 60),
            0.01,
        ),
    ],
)
def test_each_quantity_close_to_its_limit(quantity, more, limit, worked, tolerance):
    ship = criterion(f'quantity = "{quantity}"\n{more}\n{limit}')
    figure = float(limit.split()[-1])
    kg = close_to_the_limit(
        "own_own",
        lambda kg: (worked(Box(ship, 2.0, kg)), figure),
        lambda kg: Box(ship, 2.0, kg).condition(),
        (2.5, 3.8),
        tolerance,
        0.02,
    )
    limit = assess(Box(ship, 2.0, 2.6).condition()).kg_limit
    assert (limit.governing.id, limit.kg) == ("own_own", pytest.approx(kg, abs=0.01))


def test_a_limit_may_be_the_least_of_some_angles():
    ship = criterion('quantity = "static heel"\nlevers = ["push"]\nat_most = [15, "deck edge", "bilge"]')
    for draft, angle in ((2.0, 1 / 5), (0.8, 0.8 / 5)):
        margin = assess(Box(ship, draft, 2.0).condition()).margin("own_own")
        assert margin.limit == pytest.approx(math.degrees(math.atan(angle)), abs=0.15)


def test_a_lever_that_overcomes_her_fails_every_quantity():
    for text in ('"freeboard"\nat_least = 0', '"static-heel"\nat_most = 90', '"area"\nat_most = 9'):
        ship = criterion(f'levers = "Push"\nquantity = {text}')
        assert assess(Box(ship, 2.0, 4.9).condition()).margin("own_own").status == "fail"


def test_a_load_taken_up_swings_her_past_her_rest():
    ship = criterion(
        'quantity = "dynamic-heel"\nlevers = "Snatch"\nat_most = 10',
        '[[lever]]\nname = "Snatch"\nkind = "hook"\n',
    )
    box = Box(ship, 2.0, 3.0, 10 * 12 / 820)
    result = assess(
        box.condition("", ("Load", {"mass": 10, "lcg": 20, "tcg": 12, "vcg": 15, "role": "hook"}))
    )
    assert result.margin("own_own").value == pytest.approx(root(lambda it: box.area(0, it), 3, 20), abs=0.05)
    assert "No load is on the hook" in " ".join(assess(box.condition()).warnings)


def test_el_faros_margin_allows_for_free_surface_and_states_its_wind():
    foot = 0.3048
    ship = criterion(f'quantity = "gm"\nat_least = {3.655 * foot}\nassumes = "wind of 50 to 55 kn"')
    box = Box(ship, 2.0, Box(ship, 2.0, 0).km - 4.854 * foot)
    condition = box.condition("", ("Slack", {"mass": 0, "lcg": 20, "vcg": 1, "fsm": 820 * 0.399 * foot}))
    result = assess(condition)
    assert result.margin("own_own").margin == pytest.approx(0.244, abs=0.001)
    assert result.kg_limit.reserve == pytest.approx(0.244, abs=0.002)
    assert result.margin("own_own").note == "wind of 50 to 55 kn"


def test_a_criterion_may_hold_only_at_sea():
    box = Box(criterion('quantity = "gm"\nat_least = 9\nwhen = "at-sea"'), 2.0, 3.0)
    moored = assess(box.condition(harbour="yes"))
    assert assess(box.condition()).status == "fail"
    assert [it.id for it in moored.margins if it.status != "pass"] == ["stability"]  # it was her only one


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('quantity = "heel"\nat_most = 5', "static-heel"),
        ('quantity = "gm"', "at_least or at_most"),
        ('quantity = "gm"\nat_least = "flooding"', "not an angle"),
        ('quantity = "gm"\nat_least = 1\nlevers = "Push"', "does not use levers"),
        ('quantity = "gz"\nat_least = 1', "needs to"),
        ('quantity = "area"\nfrom = 30\nto = 20\nat_least = 1', "not between"),
        ('quantity = "area"\nto = "floding"\nat_least = 1', '"flooding"'),
        ('quantity = "static-heel"\nlevers = "Pusj"\nat_most = 5', 'Did you mean "Push"'),
        (
            'quantity = "gm"\nat_least = 1\n[[criterion]]\nname = "OWN"\nquantity = "gm"\nat_least = 1',
            "Rename",
        ),
        ('quantity = "gm"\nat_least = 1\n[[lever]]\nname = "S"\nkind = "sails"\narea = 3', "needs height"),
        (
            'quantity = "gm"\nat_least = 1\n[[lever]]\nname = "S"\nkind = "towline"\npull = 3\nheight = 1',
            "under water",
        ),
    ],
)
def test_a_criterion_that_cannot_be_judged_is_refused(text, words):
    with pytest.raises(InputError, match=words) as caught:
        criterion(text)
    assert "ship.toml" in str(caught.value)
