"""The deck terminal as a real process on a pseudo-terminal: its start, its keys, and its idling. Linux only.

Times are the CPU time of the whole process, up to the end of what it draws.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensors, with_values
from draftmark.simulator.running import Player
from draftmark.simulator.simulation import Simulation
from hull_tables.samples import sample_folder
from onboard import Ship
from tests.support.large_ship import large_tables, write_large_condition
from tests.support.screen_process import F2, ScreenProcess
from tests.support.tables import tables
from tui.screens.pages import NUMBERED

SIZES = ((80, 24), (140, 44))
DOWN, ESCAPE, PAGE_DOWN = "\x1b[B", "\x1b", "\x1b[6~"


def settled(screen):
    """Its CPU time, once that has stopped growing."""
    before = -1.0
    while screen.cpu_seconds - before > 0.0005:
        before = screen.cpu_seconds
        screen.drain(0.2)
    return screen.cpu_seconds


def timed(screen, keys):
    before = settled(screen)
    screen.send(keys)
    screen.read(10)
    return 1000 * (settled(screen) - before)


def keys(folder, size):
    condition = folder / "large.csv"
    write_large_condition(condition)
    with ScreenProcess(
        "deck", large_tables(), condition, home=folder / f"home{size[0]}", size=size
    ) as screen:
        screen.wait_for("Displacement")
        print(f"500 weights, 60 tanks, {size[0]} × {size[1]}: opens in {screen.cpu_seconds:.2f} s")
        screen.drain(5)  # it makes its screens ready meanwhile
        times = {"first opening of Weights": [timed(screen, F2)]}
        for turn in range(9):
            presses = {
                "cursor": DOWN,
                "page": PAGE_DOWN,
                "digit": str(turn + 1),
                "entry, judged and stored": "\r",
                "open a form": "n",
                "letter in a form": "x",
                "close the form": ESCAPE,
                "to the main screen": ESCAPE,
                "undo on the main screen": "u",
                "to Weights": F2,
            }
            for name, key in presses.items():
                times.setdefault(name, []).append(timed(screen, key))
    for name, each in times.items():
        print(f"  {name:26} median {statistics.median(each):3.0f} ms, worst {max(each):3.0f} ms")


def screens(folder, size):
    """The coaster's, each for the first time and then again."""
    condition, home = sample_folder("coaster") / "departure.csv", folder / f"screens{size[0]}"
    with ScreenProcess("deck", tables("coaster"), condition, home=home, size=size) as screen:
        screen.wait_for("Displacement")
        print(f"Coaster, {size[0]} × {size[1]}: opens in {screen.cpu_seconds:.2f} s")
        screen.drain(5)
        for turn in ("first", "second"):
            times = {}
            for page in NUMBERED:
                times[page.title] = timed(screen, page.key)
                timed(screen, ESCAPE)
            print(f"  {turn} opening, ms: " + ", ".join(f"{name} {it:.0f}" for name, it in times.items()))


def idle(folder, size, seconds=30):
    """The coaster at rest in waves, with ten sensors that this process plays."""
    sample, ship = sample_folder("coaster"), tables("coaster")
    condition = sample / "departure.csv"
    setup = read_sensors(sample / "sensors.toml", opened := Ship.open(ship))
    with Player(Simulation(read_condition(condition, opened), setup)).start() as player:
        sensors = folder / "sensors.toml"
        urls = {port.name: port.url for port in player.setup.ports}
        sensors.write_bytes(with_values(sample / "sensors.toml", "port", "url", urls))
        options = "--sensors", sensors, "--log", folder / "log"
        with ScreenProcess(
            "deck", ship, condition, *options, home=folder / f"live{size[0]}", size=size
        ) as screen:
            screen.wait_for("LIVE")
            start = screen.cpu_seconds
            screen.wait_for("LIMITS MET")
            screen.drain(5)
            before, written = screen.cpu_seconds, len(screen.raw)
            screen.drain(seconds)
            share, rate = (screen.cpu_seconds - before) / seconds, (len(screen.raw) - written) / seconds
            others = []
            for page in NUMBERED if size == SIZES[-1] else ():
                screen.send(ESCAPE)
                screen.drain(0.5)
                screen.send(page.key)
                screen.drain(3)
                before = screen.cpu_seconds
                screen.drain(6)
                others.append(f"{page.title} {(screen.cpu_seconds - before) / 6:.1%}")
    print(
        f"Live coaster, {size[0]} × {size[1]}: opens in {start:.2f} s; idles at {share:.1%}, {rate:.0f} bytes/s"
    )

    if others:
        print("  on the other screens: " + ", ".join(others))


def main(*parts):
    with tempfile.TemporaryDirectory() as folder:
        for size in SIZES:
            for part in parts or ("keys", "screens", "idle"):
                {"keys": keys, "screens": screens, "idle": idle}[part](Path(folder), size)


if __name__ == "__main__":
    main(*sys.argv[1:])
