"""What the terminal must not keep from the mate: a rewritten file, a failed sensor, an alarm that was not shown."""

import random

import pytest

from draftmark.files.conditions import read_condition
from draftmark.simulator.scenario import HiddenWeight, Scenario, SensorFault
from hull_tables.samples import sample_folder
from tests.support.live_terminal import live_terminal, watched
from tests.support.portable import ship
from tui.deck.departure import accept
from tui.drawing.banner import banner_lines

GAUGES = [f"DRAFT_{place}_{side}" for place in ("AFT", "MID", "FWD") for side in "PS"]


def test_a_rewritten_file_ends_the_pass_and_the_departure_check_until_it_is_read(office):
    with office.terminal() as t:
        accept(t.deck, "Mate")
        office.file.write_text("name,mass,lcg,vcg\nSteel,600,25,2\n")
        t.do(t.app.each_second)
        t.shows("loading.csv was changed by another program")
        assert t.deck.status == "unknown" and t.deck.departure.voided
        t.press("ctrl+s")
        t.type("f")
        assert not t.deck.outdated and [it.name for it in t.deck.condition.weights] == ["Steel"]


def banner(deck):
    return "\n".join("".join(text for text, _ in line) for line in banner_lines(deck, 80))


@pytest.mark.sweep(2)
@pytest.mark.parametrize("seed", range(10))
def test_failed_sensors_are_named_and_a_key_takes_only_what_is_shown(seed):
    chance, folder = random.Random(seed), sample_folder("barge")
    dead = chance.sample(GAUGES, 2)
    faults = [SensorFault("silence", name, chance.randrange(20, 40)) for name in dead]
    faults.append(SensorFault("silence", "HEEL", 5, 15))
    scenario = Scenario(
        pause=200, hidden=(HiddenWeight(chance.uniform(200, 400), start=10),), faults=tuple(faults)
    )
    deck = watched(read_condition(folder / "loading.csv", ship("barge")), folder / "sensors.toml", scenario)
    with live_terminal(deck) as t:
        t.until(90)
        seen = ""
        for _ in range(len(deck.report.alarms)):
            shown, waiting = banner(deck), [it for it in deck.report.alarms if not it.acknowledged]
            assert all(name in shown for name in dead)
            seen += shown
            t.type("a")
            left = {it.number for it in deck.report.alarms if not it.acknowledged}
            assert all((it.subject or it.text[:30]) in shown for it in waiting if it.number not in left)
        assert not deck.live.ringing and "ENDED: HEEL" in seen and "silences)  ENDED" not in seen
