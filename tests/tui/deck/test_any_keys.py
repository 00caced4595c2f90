"""Whatever is pressed, on whichever screen, the terminal goes on."""

import random

import pytest

from hull_tables.samples import sample_folder
from tests.support.live_terminal import live_terminal, watched
from tests.support.terminal import sample, terminal

KEYS = [
    *"bcdefghklmnoprstuvwxyz/",
    *[
        "enter",
        "enter",
        "enter",
        "escape",
        "up",
        "down",
        "down",
        "left",
        "right",
        "tab",
        "delete",
        "end",
        "ctrl+s",
    ],
    *(f"f{number}" for number in (1, 2, 2, 2, 3, 4, 5, 6, 7, 8, 9)),
]
FIGURES = ["0", "1", "2,5", "40", "100", "-3", "9999999", "1e308", "nan", "0.5 P", "-", "1.025", "船"]


def press_at_random(t, chance, count):
    for _ in range(count):
        if chance.random() < 0.2:
            t.burst(chance.choice(FIGURES) + "\n")
        else:
            t.press(chance.choice(KEYS))
        if t.deck.live and chance.random() < 0.2:
            t.wait(2)
    t.press("escape", "escape", "escape", "escape")
    t.shows(t.deck.ship.name.upper()[:6], "GM")


@pytest.mark.parametrize("live", [False, True])
@pytest.mark.long
def test_random_keys(live, tmp_path, monkeypatch):
    folder = tmp_path
    monkeypatch.chdir(folder)
    monkeypatch.setattr("tui.screens.files.entries", lambda _: [])  # so that no key leaves the folder
    condition, sensors = sample("barge", "loading.csv"), folder / "sensors.toml"
    sensors.write_bytes((sample_folder("barge") / "sensors.toml").read_bytes())
    monkeypatch.setattr("tui.screens.questions.file_named", lambda app, text: folder / f"{len(text)}.csv")
    with live_terminal(watched(condition, sensors)) if live else terminal(condition) as t:
        press_at_random(t, random.Random(live), 120)
