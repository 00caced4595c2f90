"""The damage screen, driven by keys."""

import pytest

from onboard import Condition
from tests.support.loads import with_totals
from tests.support.portable import ship
from tests.support.terminal import LARGE, SMALL, assert_screen, sample, terminal


def listed():
    """A little off the centreline, so that no two cases tie."""
    condition = sample("coaster", "departure.csv")
    condition.add("Spare anchor", mass=2, lcg=30, tcg=3, vcg=6.8)
    return condition


@pytest.mark.parametrize(("size", "look"), [(SMALL, "day"), (LARGE, "day"), (SMALL, "plain")])
def test_the_worst_case_comes_first(snapshot, size, look):
    with terminal(listed(), "damage", size, look) as t:
        assert_screen(t, snapshot)
        assert look != "plain" or t.text.isascii()


def test_the_cursor_picks_the_case_and_keeps_it_through_an_edit():
    with terminal(listed(), "damage") as t:
        t.press("end")
        name = t.app.screen._damaged.name
        assert f"{name} ──" in t.text
        t.do(t.deck.change, "ballast", sample("coaster", "ballast.csv"))
        assert f"{name} ──" in t.text
        t.press("t")
        assert "GZ to" in t.text


@pytest.mark.parametrize(("displacement", "kg", "words"), [(2150, 2.5, "SINKS"), (1537.5, 4.1, "CAPSIZES")])
def test_a_ship_that_is_lost(displacement, kg, words):
    with terminal(with_totals(ship("flooded"), displacement, kg), "damage") as t:
        assert words in t.text and "✖" in t.text
        t.press("t", "down", "down")
        assert "Cases:" in t.text


def test_aground_then_docking_then_back(snapshot):
    with terminal(listed(), "damage") as t:
        t.press("g")
        t.type("95\n\n2\n")
        assert "outside the ship" in t.text
        t.press("escape", "g")
        t.type("55\n\n2\n")
        assert_screen(t, snapshot)
        t.press("m")
        t.type("3.6\n3.5\n\n")
        assert "The displacement is" in t.text and "flooding" in t.text
        t.press("d")
        t.type("\n\n\n")
        assert "Aftmost block" in t.text
        t.press("f")
        assert "Cases: 8 of 8 met" in t.text


@pytest.mark.parametrize(
    ("name", "words"), [("pontoon", "no damage cases"), ("cargo-67", "no damage limit curve")]
)
def test_a_ship_without_cases_is_not_said_to_pass(name, words):
    with terminal(Condition(ship(name)), "damage", LARGE) as t:
        assert words in t.text and "not checked" in " ".join(t.text.split())
