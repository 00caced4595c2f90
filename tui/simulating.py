"""A simulation run from the command line, with what it prints."""

import contextlib
import math
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import astuple, dataclass
from pathlib import Path

from draftmark.files.sensor_file import with_values
from draftmark.files.text import write_whole
from draftmark.simulator.running import Line, Player
from draftmark.simulator.simulation import Simulation, log_lines
from onboard.condition import SEA_WATER
from onboard.errors import InputError
from onboard.sensors.setup import PortSetup

LONGEST_LOG_SECONDS = 24 * 3600
SETTLING_SECONDS = 90  # after the loading, for a monitor's filters and alarm delays


@dataclass(frozen=True)
class Files:
    tables: Path
    condition: Path
    sensors: Path


def write_log(simulation: Simulation, path: Path, files: Files, seconds: float | None) -> None:
    if path.exists() and any(path.samefile(each) for each in astuple(files)):
        raise InputError(
            "the log would replace one of the files that it is made from. Give another name.", path
        )
    if seconds is None:
        seconds = simulation.stowage.duration + SETTLING_SECONDS
    if seconds > LONGEST_LOG_SECONDS:
        raise InputError("the log would run for more than a day. Load faster, or give fewer --seconds.", path)
    write_whole(path, "".join(log_lines(simulation, seconds)).encode())
    print(f"Wrote {seconds:.0f} s of loading to {path}.")
    if simulation.lost:
        print(_loss_words(simulation.lost))


def play_live(
    simulation: Simulation, open_line: Callable[[PortSetup], Line], files: Files, seconds: float | None
) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that links and copies are cleared away
    with contextlib.suppress(KeyboardInterrupt), contextlib.ExitStack() as stack:
        try:
            player = stack.enter_context(Player(simulation, open_line))
        except InputError as error:
            raise error.at(files.sensors) from None
        sensors = files.sensors
        urls = {port.name: port.url for port in player.setup.ports}
        if urls != {port.name: port.url for port in simulation.setup.ports}:
            sensors = Path(
                stack.enter_context(tempfile.TemporaryDirectory(prefix="draftmark-")), sensors.name
            )
            # Invented drafts must not reach the ship's displays.
            write_whole(sensors, with_values(files.sensors, "port", "url", urls, without="signalk"))
        for port in player.setup.ports:
            print(f"{port.name}: {port.protocol} on {port.url}")
        words = ["draftmark", "watch", str(files.tables), str(files.condition), "--sensors", str(sensors)]
        words += ["--density", f"{simulation.density:g}"] if simulation.density != SEA_WATER else []
        command = subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)
        print(
            f"Run this command to listen. For the screen, write deck in place of watch:\n  {command}\nCtrl+C stops.",
            flush=True,
        )
        _narrate(player, math.inf if seconds is None else seconds)


def _narrate(player: Player, seconds: float) -> None:
    simulation, told = player.simulation, ""
    while player.seconds < seconds:
        player.turn()
        step, share = simulation.stowage.progress(player.seconds)
        news = (
            f"Step {step} {'is done' if share >= 1 else 'begins'}." if step else "The ship is at the berth."
        )
        news = _loss_words(simulation.lost) if simulation.lost else news
        if news != told:
            print(f"{player.seconds:5.0f} s  {news}", flush=True)
            told = news


def _loss_words(reason: str) -> str:
    return f"{reason} The sensors send nothing more."
