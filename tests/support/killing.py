"""Kills the real terminal while weights are typed and saved, and looks at what comes back."""

import re
import shutil

from draftmark.files.conditions import read_condition
from hull_tables.samples import sample_folder
from tests.support.screen_process import F2, ScreenProcess
from tests.support.tables import tables
from tui.starting import Start, opened

REST = 1555  # tonnes, of the barge and all in her but the excavator
SAVE = "\x13"


def excavator(condition):
    return next(it.mass for it in condition.weights if it.name == "Excavator")


def kill_once(folder, chance):
    """Every mass that the screen had shown must come back, or a later one. Returns how many it had shown."""
    file, home, ship = folder / "loading.csv", folder / "home", tables("barge")
    shutil.rmtree(home, ignore_errors=True)
    shutil.copy(sample_folder("barge") / "loading.csv", file)
    masses = range(41, 71)
    with ScreenProcess("deck", ship, file, home=home) as screen:
        screen.wait_for("Displacement")
        screen.send(F2 + "/Excavator\r" + "".join(f"{mass}\r" + SAVE * (mass % 3 == 0) for mass in masses))
        screen.wait_for("unsaved")
        screen.drain(chance.uniform(0, 0.7))
        screen.process.kill()
        screen.ended()
        shown = max(int(figure) for figure in re.findall(r"DISPL\. (\d+)\.0", screen.text)) - REST
    with opened(Start(ship, file, home=home)) as app:
        back, saved = excavator(app.deck.condition), excavator(read_condition(file, app.deck.ship))
        assert back in masses and back >= shown, (shown, back)
        assert shown - 3 <= saved <= back, (shown, saved)
        assert app.autosave.view["page"] == "weights" and not app.autosave.desk.shared
    return shown - 40
