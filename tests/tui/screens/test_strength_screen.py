"""The strength screen, driven by keys."""

import re

import pytest

from draftmark.files.sensor_file import read_sensors
from draftmark.simulator.scenario import Scenario
from draftmark.simulator.simulation import Simulation
from hull_tables.samples import sample_folder
from onboard import Condition
from tests.support.live_terminal import live_terminal, watched
from tests.support.portable import ship
from tests.support.terminal import LARGE, SMALL, assert_screen, sample, terminal


def overloaded():
    """Between her sea limit of bending and her harbour limit."""
    condition = Condition(ship("girder"))
    condition.add("Transformer", mass=250, lcg=25, vcg=0.5)
    return condition


@pytest.mark.parametrize(("size", "look"), [(SMALL, "day"), (LARGE, "day"), (SMALL, "plain")])
def test_the_coaster_at_departure(snapshot, size, look):
    with terminal(sample("coaster", "departure.csv"), "strength", size, look) as t:
        assert_screen(t, snapshot)
        assert look != "plain" or t.text.isascii()


def test_a_broken_limit_is_named_and_harbour_limits_are_an_edit_that_can_be_undone():
    with terminal(overloaded(), "strength") as t:
        assert "117.9 % BROKEN" in t.text
        assert "sagging at x 25.0 m, sea limit" in t.text
        t.press("h")
        assert "Still water, in harbour" in t.text
        assert t.deck.shown.margin("bending").status == "pass"
        t.press("u")
        assert "117.9 % BROKEN" in t.text


def test_waves_torsion_and_figures_by_key():
    with terminal(sample("coaster", "departure.csv"), "strength") as t:
        for words in ("CREST AMIDSHIPS", "TROUGH AMIDSHIPS", "weight minus buoyancy"):
            t.press("v")
            assert words in t.text
        t.press("t")
        assert "Torsion, kN·m" in t.text
        assert "Load, t/m" not in t.text
        t.press("f", "end")
        assert "2.245 m above the baseline" in t.text


def test_the_measured_sag_stands_beside_the_calculated_hog(tmp_path):
    """The midship gauges lie 20 mm below the line of those 22 m away: 37 mm, over the 30 m to her ends."""
    sensors, condition = sample_folder("coaster") / "sensors.toml", sample("coaster", "departure.csv")
    sagged = tmp_path / "sagged.toml"
    sagged.write_text(sensors.read_text("utf-8").replace("4.0, 0.3]", "4.0, 0.28]"), "utf-8")
    simulation = Simulation(condition, read_sensors(sagged, condition.ship), Scenario())
    deck = watched(condition, sensors, simulation=simulation)
    with live_terminal(deck, "strength") as t:
        t.wait(60)
        assert re.search(r"Calculated +1[01] mm hog", t.text)
        assert int(re.search(r"Measured +(\d+) mm sag", t.text)[1]) == pytest.approx(37, abs=6)
        t.press("w")
        assert "Measured  " not in t.text


def test_without_limits_no_verdict_is_claimed():
    with terminal(sample("yacht", "loading.csv"), "strength", imperial=True) as t:
        assert "gives no limits" in t.text
        assert "% used" not in t.text
        assert "Bending, ft·LT" in t.text


def test_where_there_are_no_curves_the_reason_is_shown():
    sunk = Condition(ship("girder"))
    sunk.add("Ore", mass=4000, lcg=25, vcg=0.5)
    for condition, words in ((sunk, "No equilibrium"), (Condition(ship("cargo-67")), "no Bonjean table")):
        with terminal(condition, "strength") as t:
            t.press("v", "z")
            assert words in t.text
