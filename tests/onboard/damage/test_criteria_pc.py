"""Each set of criteria, on the barge flooded amidships, where she is wall-sided to 14.5°."""

import math

import pytest
from pytest import approx

from onboard import Ship, assess
from onboard.damage.criteria import CRITERIA
from onboard.damage.damaged import assess_damage
from onboard.damage.flooding import Flooding
from onboard.damage.survey import intact_ship
from onboard.floating.loading import float_ship
from tests.support.loads import with_totals
from tests.support.portable import ship
from tests.support.tables import built_from

DRAFT, BM = 1500 / 405, 2.25
RIVER_BOAT = """
name = "River boat"
lpp = 50.0
breadth = 10.0
depth = 5.0
summer_draft = 3.1
hull.box = [0, 50, -5, 5, 0, 5]
lightship = { mass = 1300.0, lcg = 25.0, vcg = 3.0 }
passengers = { persons = 200, speed = 8.0 }
subdivision.criteria = ["inland-passenger", "es-trin"]
subdivision.bulkhead_deck = [[0, 5, 4.5], [50, 5, 4.5]]
damage = [{ name = "Void", spaces = [{ box = [20, 30, -5, 5, 0, 5] }] }]
"""


def wall_sided(kg, heel):
    angle = math.radians(heel)
    return math.sin(angle) * (DRAFT / 2 + BM - kg + BM * math.tan(angle) ** 2 / 2)


def final(name, kg, heel=0.0, displacement=1537.5):
    """With G off the centreline by as much as lists her so far."""
    tcg = wall_sided(kg, heel) / math.cos(math.radians(heel))
    intact = intact_ship(float_ship(with_totals(ship("flooded"), displacement, kg, tcg=tcg)))
    flooding = Flooding(intact, intact.subdivision.case("Midship void"), [CRITERIA[name]]).flood()
    return {it.id.removeprefix("damage_"): it for it in flooding.final.margins}


@pytest.mark.parametrize(
    ("name", "limits"),
    [
        ("marpol", {"openings": 0, "heel": 25, "range": 20, "gz": 0.1, "area": 0.0175}),
        ("load-line", {"openings": 0, "heel": 15, "gm": 0, "range": 20, "gz": 0.1, "area": 0.0175}),
        ("adn", {"openings": 0.1, "heel": 12, "gz": 0.05, "area": 0.0065}),
        ("es-trin", {"openings": 0.1, "heel": 12, "gz": 0.05, "area": 0.0065}),
        ("es-trin-unsecured", {"openings": 0.1, "heel": 5, "gz": 0.05, "area": 0.0065}),
    ],
)
def test_each_sets_limits(name, limits):
    margins = final(name, 3.0, 4.0)
    assert {key: it.limit for key, it in margins.items()} == limits
    assert margins["heel"].value == approx(4.0, abs=0.02)


def test_with_containers_unsecured_the_curve_counts_to_ten_degrees():
    margins = final("es-trin-unsecured", 3.0)
    assert margins["gz"].value == approx(wall_sided(3.0, 10), abs=5e-4)
    area = sum(wall_sided(3.0, (k + 0.5) / 10) for k in range(100)) * math.radians(0.1)
    assert margins["area"].value == approx(area, abs=5e-5)
    assert "unconfirmed" in margins["heel"].rule


def test_more_heel_is_allowed_only_while_the_deck_is_dry():
    wet, dry = final("load-line", 3.0, 16.0)["heel"], final("load-line", 3.0, 7.5, 1025)["heel"]
    assert (wet.limit, wet.status) == (15, "fail")
    listed = final("load-line", 3.0, 22.5, 1025)["heel"]
    assert dry.limit == 15 and 15 < listed.value < 17
    assert (listed.limit, listed.status) == (17, "pass")


def test_an_opening_under_water_fails():
    margins = final("marpol", 2.0, 33.0)
    assert margins["openings"].status == "fail" and "Air pipe" in margins["openings"].note


def test_passengers_crowd_to_the_side_of_the_flooded_ship():
    boat = Ship.open(built_from(RIVER_BOAT))
    result = assess_damage(with_totals(boat, 1537.5, 3.5), "Void")
    heel = result.margin("damage_heel")
    assert (result.heel, heel.limit) == (0, 10)
    assert wall_sided(3.5, heel.value) == approx(1.1 * 0.075 * 200 * 5 / 1537.5, abs=3e-4)
    angle = math.radians(heel.value)
    assert result.margin("damage_deck").value == approx(
        (4.5 - DRAFT) * math.cos(angle) - 5 * math.sin(angle), abs=0.003
    )
    assert result.margin_line == approx(4.5 - 0.076 - DRAFT, abs=0.002)


def test_a_voyage_with_unsecured_containers_tightens_the_cases_and_is_beyond_the_table():
    condition = with_totals(Ship.open(built_from(RIVER_BOAT)), 1537.5, 2.5, tcg=0.0)
    assert assess(condition, by_table=True).margin("damage_kg").status == "pass"
    condition.set_voyage("containers", "unsecured")
    assert "not secured" in assess(condition).margin("damage_area").rule
    assert assess(condition, by_table=True).margin("damage_kg").status == "unknown"
