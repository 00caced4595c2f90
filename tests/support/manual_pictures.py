"""Remakes the pictures in docs/images from the real screen: `python -m tests.support.manual_pictures`."""

from draftmark.simulator.scenario import HiddenWeight, Scenario
from hull_tables.samples import sample_folder
from tests.support.data import ROOT
from tests.support.live_terminal import live_terminal, watched
from tests.support.terminal import LARGE, SMALL, sample, terminal

IMAGES = ROOT / "docs" / "images"


def loading(scenario, seconds):
    """The coaster, with each step entered as it begins."""
    deck = watched(sample("coaster", "loading.csv"), sample_folder("coaster") / "sensors.toml", scenario)
    feed = deck.live.feed
    for times in feed.simulation.stowage.steps[1:]:
        if times.start < seconds:
            feed.until = times.start - 1
            deck.listen()
            deck.enter(f"STEP {times.step}")
    return deck


def store(name, driven):
    IMAGES.mkdir(exist_ok=True)
    (IMAGES / f"{name}.svg").write_text(driven.svg(), encoding="utf-8")


def main():
    with live_terminal(loading(Scenario(rate=900, pause=60), 2300), size=LARGE) as driven:
        driven.until(2300)
        store("deck", driven)
    hidden = HiddenWeight(25, 15, 0, 7.3, start=850)
    with live_terminal(
        loading(Scenario(rate=900, pause=120, hidden=(hidden,)), 920), size=SMALL, look="night"
    ) as driven:
        driven.until(920)
        store("alarm", driven)
    with terminal(sample("coaster", "loading.csv"), "weights") as driven:
        driven.press("down", "down")
        store("weights", driven)


if __name__ == "__main__":
    main()
