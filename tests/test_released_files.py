"""Files that a release stored must open in every later one. Never make these fixtures anew; add others.

The log of each release is replayed in tests/draftmark/live/test_log.py.
"""

from pytest import approx

from draftmark.files.conditions import read_condition
from onboard import Condition, Ship, assess, selftest
from tests.support.command import draftmark
from tests.support.data import ROOT

FIXTURES = ROOT / "tests" / "fixtures"


def test_a_hull_ship_and_her_condition_from_0_1():
    """A box 50 x 10 m at 3 m: lightship 400 t, a half-full tank 10 x 10 x 2 m, and 1 m of cargo in a 40 m hold."""
    ship = Ship.open(FIXTURES / "release-0.1-barge.tables")
    condition = read_condition(FIXTURES / "release-0.1-condition.csv", ship)
    result = assess(condition)
    kg = (400 * 2.6 + 102.5 * 0.5 + 448 * 2.5 + 587 * 3) / 1537.5
    assert (condition.name, condition.steps, condition.voyage) == ("Half loaded", [1, 2], {"harbour": True})
    assert (result.draft_aft, result.draft_fore, result.heel) == approx((3, 3, 0), abs=0.001)
    assert result.gm == approx(1.5 + 100 / 36 - kg - 1.025 * 1e4 / 12 / 1537.5, abs=0.002)
    sagging = 9.81 * (102.5 * (50 - 10) + 448 * (50 - 40)) / 8
    assert result.strength[1].bending == approx(-sagging, rel=0.002)
    assert result.damage is not None and result.status == "pass"


def test_a_booklet_ship_from_0_1():
    ship = Ship.open(FIXTURES / "release-0.1-booklet.tables")
    condition = Condition(ship)
    condition.add("Hold 1", mass=300, density=1.6)
    assert ship.hull.hydrostatics(3.0).volume * 1.025 == approx(964.1, abs=0.01)
    assert assess(condition).margin("booklet_kg").status == "pass"


def test_conditions_that_0_1_passed_too_easily_are_judged_anew():
    """The ship file gave a tall profile but did not name the wind rule. Its tables still pass their self-test."""
    ship = Ship.open(FIXTURES / "release-0.1-lenient.tables")
    cases = [selftest.stored_case(ship, index) for index in range(3)]
    assert [it[1] for case in cases for it in case["stored"] if it[0] == "status"] == ["pass"] * 3
    assert [assess(Condition.from_dict(ship, it["condition"])).status for it in cases] == [
        "fail",
        "fail",
        "unknown",
    ]


def test_released_tables_pass_their_own_self_test():
    for tables in FIXTURES.glob("*.tables"):
        done = draftmark("selftest", tables)
        assert done.returncode == 0, done.stdout + done.stderr
