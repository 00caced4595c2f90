"""What the banner adds to the verdict. The barge is a box of 50 × 10 × 5 m, of 400 t with G at 2.6 m."""

from types import SimpleNamespace

import pytest

from draftmark.simulator.scenario import HiddenWeight, Scenario, SensorFault
from hull_tables.samples import sample_folder
from onboard import Condition
from tests.support.live_terminal import live_terminal, watched
from tests.support.portable import ship
from tests.support.terminal import LARGE, SMALL, sample, terminal
from tui.deck.state import Deck
from tui.help.texts import remedy_for

SENSORS = sample_folder("barge") / "sensors.toml"
CALM = {"pause": 500, "waves": 0, "roll": 0}


def overloaded_midway():
    """After step 2 she displaces 1896.25 t, which is 3.700 m against a load line of 3.5 m."""
    condition = Condition(ship("barge"))
    condition.add("WB 1", mass=205)
    for step, mass in enumerate((700, 1291.25, 900), 1):
        condition.add("Hold", mass=mass, density=3.0, step=step)
    return condition


def check_next_step(t):
    for _ in range(4):
        t.do(t.app.check_next_step)


@pytest.mark.parametrize("size", [SMALL, LARGE])
def test_a_plan_that_ends_well_names_the_step_that_does_not(size):
    with terminal(overloaded_midway(), size=size) as t:
        check_next_step(t)
        t.shows(
            "LIMIT BROKEN after step 2", "After step 2: Load line, exceeded by 0.200 m", "Change the plan"
        )
        assert ("✖ 2 load Hold" in t.text) == (size == LARGE)
        assert "✔ 1" not in t.text
        t.press("f2", "down", "down")
        t.type("1342.5\n")
        t.shows("After step 2: Load line, exceeded by 0.300 m")
        t.type("800\n")
        check_next_step(t)
        assert "After step" not in t.text


def test_with_sensors_only_the_steps_to_come_are_warned_of():
    with live_terminal(watched(overloaded_midway(), SENSORS, Scenario(**CALM))) as t:
        t.until(30)
        check_next_step(t)
        t.shows("After step 2: Load line")
        t.burst("nnnn")
        assert "After step 2" not in t.text


def test_a_verdict_by_harbour_limits_says_so_on_every_screen():
    with terminal(sample("barge", "loading.csv"), "strength") as t:
        t.burst("h\x1b")
        t.shows("HARBOUR LIMITS MET")
        t.type("u")
        assert "HARBOUR" not in t.text


def hiding():
    hidden = (HiddenWeight(60, 25, 0, 5, start=30),)
    return watched(sample("barge", "loading.csv").at_step(0), SENSORS, Scenario(**CALM, hidden=hidden))


def test_the_banner_names_the_keys_that_silence_an_alarm_wherever_the_mate_is():
    with live_terminal(hiding(), "weights") as t:
        t.until(90)
        for keys in ("n", "5"):
            t.type(keys)
            t.shows("(Esc, then A silences)")
            t.press("escape")
            t.shows("(A silences)")
        t.type("qa")
        t.shows("Quit Draftmark?")
        assert not t.deck.live.ringing


def test_unexplained_weight_stops_cargo_before_its_alarm_and_help_says_it_once():
    with live_terminal(hiding(), size=LARGE) as t:
        t.until(30)
        while not t.deck.report.unexplained.significant:
            t.wait(1)
        assert not t.deck.report.alarms
        t.shows("Stop cargo. Sound tanks")
        t.press("f1")
        assert "⚠ " + t.deck.report.unexplained.text[:20] not in t.text


def test_a_sensor_on_a_closed_port_is_not_blamed():
    faults = (SensorFault("silence", "HEEL", 10),)
    with live_terminal(
        watched(sample("barge", "loading.csv"), SENSORS, Scenario(**CALM, faults=faults))
    ) as t:
        t.until(40)
        t.shows("HEEL: no signal", "its cable")
        t.deck.live.feed.ports = {"gauges": SimpleNamespace(name="gauges", problem="not found.")}
        t.wait(1)
        t.shows("→ Port gauges: not found.")


def test_a_ship_without_tanks_is_not_told_to_fill_one(monkeypatch):
    deck = Deck(sample("barge", "loading.csv"))
    assert "tanks" in remedy_for("gm", deck)
    monkeypatch.setattr(deck.ship, "spaces", [it for it in deck.ship.spaces if not it.is_tank])
    assert "tank" not in remedy_for("gm", deck)


def test_advice_is_no_all_clear_while_weight_is_unexplained():
    with live_terminal(hiding(), "plan") as t:
        t.until(28)
        t.type("m\t1.6\n")
        t.shows("With this advice: LIMITS MET")
        t.until(90)
        t.shows("With this advice: NOT CHECKED, since the sensors do not confirm")
        assert "LIMITS MET" not in t.text
