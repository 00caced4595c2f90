"""The manual prints the table that the monitor runs on."""

from pathlib import Path

from onboard.monitor.decision import PASS_ALLOWED, TRANSITIONS

MANUAL = Path(__file__).parents[3] / "docs" / "monitor.md"


def test_the_manual_has_every_transition_in_its_order():
    table = MANUAL.read_text("utf-8").partition("| To the state | Pass |\n")[2].partition("\n\n")[0]
    assert [line.strip("| ").split(" | ") for line in table.splitlines()[1:]] == [
        [event, "; ".join(since) or "any", to, "allowed" if to in PASS_ALLOWED else "no"]
        for event, since, to in TRANSITIONS
    ]
