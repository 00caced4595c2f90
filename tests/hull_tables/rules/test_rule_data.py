"""Windage, grain moments, load lines and draft limits, from the ship file to the margin."""

import math

import pytest

from onboard import Condition, InputError, Ship, assess
from onboard.rules.judge import case_of
from onboard.rules.windage import windage
from onboard.ship import RULE_SETS
from tests.onboard.rules.box import Box
from tests.support.loads import with_totals
from tests.support.restaged import restaged
from tests.support.tables import built_from, ship_file

REPORTERS_BOX = """
name = "Box"
lpp = 20.0
breadth = 5.0
depth = 2.0
summer_draft = 1.7
rules = ["is-code-weather"]
hull = { box = [0, 20, -2.5, 2.5, 0, 2] }
lightship = { mass = 100.0, lcg = 10.0, vcg = 1.0 }
weather = { profile = [[0, 1.6], [20, 1.6], [20, 2], [0, 2]] }
"""


def test_a_profile_drawn_only_above_the_water():
    ship = Ship.open(built_from(REPORTERS_BOX))
    result = assess(with_totals(ship, 164, 1.0))
    side = windage(case_of(result))
    assert (side.area, side.under_height, side.height - side.under_height) == pytest.approx(
        (8, 0.8, 1), abs=0.002
    )
    assert result.stability.levers[0].lever == pytest.approx(0.00251, abs=6e-6)
    side = windage(case_of(assess(with_totals(ship, 153.75, 1.0))))
    assert (side.area, side.x, side.under_height) == pytest.approx((10, 10, 0.75), abs=0.002)


@pytest.mark.parametrize("order", [1, -1])
def test_windage_follows_the_trim(order):
    points = [[0, 0], [100, 0], [100, 12], [20, 12], [20, 22], [0, 22], [0, 0]][::order]
    ship = restaged("deep-box", f"[weather]\nprofile = {points}")
    result = assess(with_totals(ship, 9840, 5.0, lcg=47.0))
    side, trim = windage(case_of(result)), result.trim
    under = 100 * (36 + trim**2 / 12) / 2
    assert (side.area, side.under_height) == pytest.approx((800, under / 600), abs=0.02)
    assert side.height == pytest.approx((1200 * 6 + 200 * 17 - under) / 800, abs=0.005)


def test_a_profile_of_the_deckhouse_alone_gets_the_hull_added():
    ship = restaged("deep-box", "[weather]\nprofile = [[0, 12], [20, 12], [20, 22], [0, 22]]")
    assert windage(case_of(assess(with_totals(ship, 9840, 5.0)))).area == pytest.approx(800, abs=0.1)
    assert "added" in ship.notes[0]


def test_bilge_keels_and_a_reduced_pressure():
    keys = "[weather]\nprofile = [[0, 0], [100, 0], [100, 18], [0, 18]]\nkeel_area = 36\npressure = 252"
    figures = assess(Box(restaged("deep-box", keys), 6, 6).condition("weather")).stability
    assert figures.roll_angle == pytest.approx(12.675 / 0.7 * (0.88 + 0.79) / 2, abs=0.02)
    assert figures.levers[0].lever == pytest.approx(0.056388 / 2, rel=1e-3)


def test_a_small_fishing_vessel_meets_less_wind():
    ship = restaged("flat-box", "[weather]\nprofile = [[0, 0], [40, 0], [40, 7], [0, 7]]")
    assert (
        "wind 408 Pa" in assess(Box(ship, 1.999, 2).condition("fishing, weather")).margin("weather_heel").note
    )


def test_without_a_profile_the_weather_criterion_is_not_judged():
    result = assess(
        Box(restaged("deep-box", '[weather]\nbilge = "sharp"', ["is-code-weather"]), 6, 5).condition()
    )
    assert result.status == "unknown"
    assert "Add profile" in result.margin("weather_area").note


def test_windage_from_a_table_in_feet():
    rows = "".join(f"{d / 0.3048},{100 * (18 - d) / 0.3048**2},{(18 + d) / 2 / 0.3048}\n" for d in (5, 6, 7))
    files = {"wind.csv": "Draft (ft),Area (ft2),Height (ft)\n" + rows}
    ship = restaged("deep-box", '[weather]\ntable = "wind.csv"\nbilge = "sharp"', ["is-code-weather"], files)
    assert assess(Box(ship, 6, 6).condition()).margin("weather_area").value == pytest.approx(6.034, abs=0.02)
    assert assess(Box(ship, 4, 6).condition()).status == "unknown"


def test_a_windage_centre_given_above_the_waterline_is_refused():
    files = {"wind.csv": "draft,area,height\n2,1600,8\n3,1500,7.5\n"}
    with pytest.raises(InputError, match=r"wind\.csv.*above the baseline"):
        restaged("deep-box", '[weather]\ntable = "wind.csv"', files=files)


def grain_moment(ship, fill):
    condition = Box(ship, 6, 5).condition("grain", ("Hold", {"fill": fill, "density": 0.8}))
    result = assess(condition)
    return result.stability.levers[0].moment / 0.8 if result.status != "unknown" else None


def test_a_shallow_layer_of_grain_becomes_a_wedge():
    area = 12 * 1.0
    wedge = math.sqrt(2 * area / math.tan(math.radians(25)))
    assert grain_moment(restaged("deep-box"), 10) == pytest.approx(
        1.12 * 20 * area * (6 - wedge / 3), rel=0.003
    )


def test_a_booklets_grain_moments_take_their_factor_once():
    table = '[[grain.hold]]\nname = "hold"\nmoments = [[0, 0], [1200, 1000], [2400, 0]]\n'
    plain = restaged("deep-box", table + "filled = 300")
    assert [grain_moment(plain, it) for it in (25, 100)] == pytest.approx([560, 300], rel=1e-3)
    included = restaged("deep-box", "[grain]\nfactors_included = true\n" + table)
    assert grain_moment(included, 25) == pytest.approx(500, rel=1e-3)
    assert grain_moment(included, 100) is None


DRAFTS = """
[drafts]
least_forward = 4.0
least_midships = 4.5
trim_by_stern = 1.5
trim_by_head = 0.5
air_draft = 25.0
mastheads = [[10, 0, 30]]
propeller = { at = [2, 0, 2.6], diameter = 5.0 }
visibility = { eye = [10, 24], bow = [102, 13], length_overall = 104 }
"""


def floating_at(ship, aft, fore, *rows):
    mean, slope = (aft + fore) / 2, (aft - fore) / 100
    lcb, kb = 50 - 100**2 * slope / (12 * mean), mean / 2 + (100 * slope) ** 2 / (24 * mean)
    condition = with_totals(ship, 1640 * mean, 5.0, lcb + slope * (5 - kb))
    for name, columns in rows:
        condition.add(name, **columns)
    return condition


@pytest.mark.parametrize(
    ("id", "value", "passing", "failing"),
    [
        ("draft_forward", 4.0, (5.2, 4.01), (5.2, 3.99)),
        ("draft_midships", 4.5, (5.02, 4.0), (4.98, 4.0)),
        ("trim_stern", 1.5, (6.49, 5), (6.51, 5)),
        ("trim_head", 0.5, (6, 6.49), (6, 6.51)),
        ("propeller", 100, (5.13, 4.1), (5.11, 4.1)),
        ("air_draft", 25, (5.11, 4.1), (5.09, 4.1)),
        ("visibility", 208, (6.01, 6.01), (5.99, 5.99)),
    ],
)
def test_draft_limits(id, value, passing, failing):
    """On an even keel of 6 m the bow hides 92 · 12.48 / 5.52 = 208 m."""
    ship = restaged("deep-box", DRAFTS.replace("102, 13", "102, 18.48"))
    margins = [assess(floating_at(ship, *it)).margin(id) for it in (passing, failing)]
    assert [it.status for it in margins] == ["pass", "fail"]
    assert [it.value for it in margins] == pytest.approx([value] * 2, rel=0.003, abs=0.013)


def test_deck_cargo_hides_the_sea_and_meets_the_bridge():
    ship = restaged("deep-box", DRAFTS)
    stack = {"mass": 0.001, "lcg": 80, "vcg": 16, "aft": 70, "fore": 90, "top": 20}
    margin = assess(floating_at(ship, 6, 6, ("Boxes", stack))).margin("visibility")
    assert (margin.value, margin.note, margin.status) == (pytest.approx(268, abs=0.2), "by Boxes", "fail")
    result = assess(floating_at(ship, 6, 6, ("Crane", stack | {"top": 33})))
    assert (result.margin("air_draft").value, result.margin("visibility").status) == (
        pytest.approx(27, abs=0.01),
        "fail",
    )


def test_in_harbour_the_limits_for_being_under_way_rest():
    condition = floating_at(restaged("deep-box", DRAFTS.replace("25.0", "28.0"), ["is-code-general"]), 4, 3)
    assert assess(condition).status == "fail"
    condition.set_voyage("harbour", True)
    assert assess(condition).status == "pass"


def test_her_certificates_marks_and_her_own_gyradius():
    ship = restaged(
        "deep-box", "[load_line]\nwinter = 7.1\nfresh_water_allowance = 0.15\n[roll]\ngyradius = 6.0"
    )
    condition = Box(ship, 6, 6).condition(zone="winter")
    condition.density = 1.0
    result = assess(condition)
    assert result.margin("load_line").limit == 7.25
    assert result.roll_period == pytest.approx(2 * math.pi * 6 / math.sqrt(9.81 * result.gm))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("[weather]\nprofile = [[0, 0], [100, 18], [100, 0], [0, 12]]", "crosses itself"),
        ("[weather]\nprofile = [[-50, 0], [50, 0], [50, 18], [-50, 18]]", "outside the ship"),
        ("[weather]\nprofile = [[0, 0], [100, 0], [100, 5], [0, 5]]", "under water"),
        ('[weather]\nbilge = "flat"', "sharp"),
        ("[weather]\npressure = 0.504", "50"),
        ("[load_line]\nwinter = 7.3", "out of order"),
        ("[load_line]\nfresh_water_allowance = 150", "too large"),
        ("[roll]\ngyradius = 0.4", "in metres"),
        ('[[grain.hold]]\nname = "Hodl"', "not a hold"),
        ('[[grain.hold]]\nname = "Hold"\nmoments = [[0, 0], [10, 500]]', "2400 m3"),
        ("[towing]\npoint = [10, 0, 2]", "above the baseline"),
    ],
)
def test_slips_in_the_keys_are_refused(keys, words):
    with pytest.raises(InputError, match=words):
        restaged("deep-box", keys)


def test_an_unknown_rule_set_lists_the_known_ones():
    with pytest.raises(InputError) as caught:
        restaged("deep-box", rules=["is-code-whether"])
    assert all(name in str(caught.value) for name in RULE_SETS)


EVERY_SET = """
[weather]
profile = [[0, 0], [60, 0], [60, 8], [0, 8]]
[passengers]
persons = 200
speed = 11
[inland]
speed = 11
[towing]
bollard_pull = 200
point = [20, 0, 8]
propeller = [1, 1]
drive = "conventional"
escort_moment = 500
[roll]
bilge_at = [4.6, 0.4]
[[opening]]
name = "Vent P"
at = [33.0, -4.3, 7.5]
[[opening]]
name = "Vent S"
at = [33.0, 4.3, 7.5]
"""


def test_a_booklet_ship_is_judged_by_every_set_as_her_hull_is():
    results = []
    for name in ("booklet", "coaster"):
        path = ship_file(name)
        text = path.read_text("utf-8").partition("[[tank]]")[0].partition("[weather]")[0]
        if name == "coaster":
            text += "[lightship]\nmass = 420\nlcg = 25.371\nvcg = 4.191\n"
        for file in path.parent.glob("*.csv"):
            text = text.replace(f'"{file.name}"', f"'{file}'")
        text += '[[hold]]\nname = "Hold 1"\nbox = [33, 52, -4, 4, 1.6, 6.6]\n'
        text += '[[hold]]\nname = "Hold 2"\nbox = [14, 33, -4, 4, 1.6, 6.6]\n'
        condition = Condition(Ship.open(built_from(text + EVERY_SET)))
        condition.add("Hold 1", mass=300, density=0.8)
        condition.add("Hold 2", mass=250, density=0.8)
        condition.add("Load", mass=5, lcg=30, tcg=8, vcg=12, role="hook")
        condition.set_voyage("rules", [it for it in RULE_SETS if it != "is-code-timber"])
        results.append({it.id: it for it in assess(condition).margins})
    booklet, hull = results
    assert len(hull) > 38
    assert [it.note for it in booklet.values() if it.status == "unknown"] == []
    for id in (
        "weather_heel",
        "weather_area",
        "grain_heel",
        "grain_area",
        "crowding_heel",
        "containers_kg",
        "lift_drop",
    ):
        assert booklet[id].value == pytest.approx(hull[id].value, rel=0.05), id
