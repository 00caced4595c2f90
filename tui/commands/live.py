"""The commands that run until they are stopped: `deck`, `demo`, `watch` and `simulate`."""

import contextlib
import itertools
import signal
import sys
from pathlib import Path
from typing import Any, Final

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units
from onboard import Ship
from onboard.margin import PASS
from tui.commands.options import (
    CONDITION,
    DENSITY,
    IMPERIAL,
    JSON,
    TABLES,
    Parameter,
    argument,
    between,
    command,
    flag,
    option,
    repeated,
    whole_number,
)

_SENSORS = option("--sensors", "FILE", "The sensor file.", Path, required=True)
_LOG = option("--log", "FOLDER", "Write the log here. Default: with this user's other logs.", Path)
_LOOK = option(
    "--look",
    "day|night|plain",
    "Plain is ASCII without colour, for a serial terminal. The key L changes the look.",
    choices=["day", "night", "plain"],
)


@command(
    TABLES,
    argument("condition", "CONDITION", "The weights, as CSV or XLSX.", optional=True),
    option("--sensors", "FILE", "The sensor file. Without it, only the entered weights are used.", Path),
    option("--replay", "LOG", "Play this log. No port is used.", Path),
    option("--speed", "N", "Play the log N times as fast.", between(1, 256, whole_number), default=1),
    _LOG,
    DENSITY,
    _LOOK,
    IMPERIAL,
)
def deck(**given: Any) -> None:
    """Open the deck screen, as you last left it."""
    from tui.starting import Start, run

    run(Start(**given))


@command(option("--sample", "NAME", "The sample ship to load.", default="coaster"), _LOOK, IMPERIAL)
def demo(sample: str, look: str | None, imperial: bool) -> int:
    """Watch a sample ship being loaded, with simulated sensors.

    One weight comes on board that is not entered, and the drafts show it.
    """
    from tui.demo import demo_app, demo_files, print_demo
    from tui.starting import has_terminal, show

    with demo_app(demo_files(sample), look, imperial) as app:
        (show if has_terminal() else print_demo)(app)
    return app.return_code or 0


@command(
    TABLES,
    CONDITION,
    _SENSORS,
    DENSITY,
    option("--replay", "LOG", "Play this log at full speed. No port is used.", Path),
    _LOG,
    flag("--no-log", "Write no log."),
    option("--seconds", "N", "Stop after this many lines.", between(1, read=whole_number)),
    JSON,
    IMPERIAL,
)
def watch(
    tables: Path,
    condition: Path,
    *,
    sensors: Path,
    density: float | None,
    replay: Path | None,
    log: Path | None,
    no_log: bool,
    seconds: int | None,
    as_json: bool,
    imperial: bool,
) -> int:
    """Compare the entered weights with the sensors, one line a second.

    You can type STEP, ACK and other entries while it runs.
    """
    from draftmark.files.logs import default_folder
    from draftmark.files.sensor_file import read_sensors
    from draftmark.live.replaying import Replaying
    from tui.watching import LiveWatch, WatchedFile, WatchLines, json_line

    ship = Ship.open(tables)
    file = WatchedFile(condition, ship, density)
    setup = read_sensors(sensors, ship)
    feed: LiveWatch | Replaying
    if replay:
        feed = Replaying(file.condition, setup, replay)
        reports = feed.reports
    else:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if hasattr(signal, "SIGTTIN"):  # in the background, reading the terminal would stop the monitor
            signal.signal(signal.SIGTTIN, signal.SIG_IGN)
        feed = LiveWatch(tables, file, setup, None if no_log else log or default_folder(ship))
        reports = feed.reports()
        if feed.log and feed.log.path and not as_json:
            print(f"Logging to {feed.log.path}. Ctrl+C stops.", file=sys.stderr)
    lines, status = WatchLines(Units(imperial)), ""
    with feed, contextlib.suppress(KeyboardInterrupt):
        for report in itertools.islice(reports, seconds):
            status = report.status
            print(json_line(report, feed) if as_json else lines.line(report), flush=True)
    return 0 if status == PASS else 1


_TIMING, _SEA, _FAULTS, _OUTPUT = "Timing", "The sea", "Faults", "Output"
_SENSOR_FAULTS: Final = "freeze", "offset", "silence", "garble"


def _number(
    name: str, help: str, section: str, least: float, most: float, default: float | None = None
) -> Parameter:
    return option(name, "N", help, between(least, most), section, default=default)


def _fault(name: str, form: str, help: str) -> Parameter:
    return repeated(name, form, help, section=_FAULTS)


@command(
    TABLES,
    CONDITION,
    _SENSORS,
    DENSITY,
    _number("--step-seconds", "Seconds that each step takes.", _TIMING, 1, 86400, 120.0),
    _number("--rate", "Tonnes an hour, in place of --step-seconds.", _TIMING, 0.01, 1e7),
    _number("--pause", "Seconds before and after each step.", _TIMING, 0, 86400, 30.0),
    _number("--seconds", "Stop after this many seconds.", _TIMING, 0, 1e7),
    _number("--waves", "Wave amplitude, m.", _SEA, 0, 5, 0.05),
    _number("--roll", "Roll amplitude, degrees.", _SEA, 0, 30, 0.3),
    _number("--noise", "Noise of the gauges, m.", _SEA, 0, 1, 0.003),
    _number("--water-depth", "Depth of water at the berth, m.", _SEA, 0.1, 11000),
    _number("--speed", "Speed through the water, knots.", _SEA, 0, 50, 0.0),
    _number("--wind", "Wind speed sent in MWV, knots.", _SEA, 0, 200, 0.0),
    _number("--hog", "Hog of the hull, m. Negative for sag.", _SEA, -2, 2, 0.0),
    option("--seed", "N", "The same seed gives the same data.", whole_number, _SEA, default=0),
    _fault("--hide", "T[,X,Y,Z][@S]", "Tonnes on board that are not entered. From second S, or @step2."),
    _number("--raise-g", "Metres by which KG is higher than entered.", _FAULTS, -50, 50, 0.0),
    _fault("--freeze", "NAME[@S-S]", "A sensor repeats its reading."),
    _fault("--offset", "NAME=M[@S-S]", "A sensor reads too high by this much."),
    _fault("--silence", "NAME[@S-S]", "A sensor sends no signal."),
    _fault("--garble", "NAME[@S-S]", "A sensor sends bad data."),
    option("--log", "FILE", "Write a log for --replay. No port is used.", Path, _OUTPUT),
    flag("--sockets", "Use loopback sockets, not pseudo-terminals.", _OUTPUT),
    flag("--real-ports", "Send on the serial ports that the sensor file names.", _OUTPUT),
)
def simulate(
    tables: Path,
    condition: Path,
    *,
    sensors: Path,
    density: float | None,
    seconds: float | None,
    hide: list[str],
    log: Path | None,
    sockets: bool,
    real_ports: bool,
    **settings: Any,
) -> None:
    """Send the sensor data of a simulated loading, until Ctrl+C."""
    from draftmark.files.sensor_file import read_sensors
    from draftmark.simulator.running import line_for
    from draftmark.simulator.scenario import Scenario, hidden_weight, sensor_fault
    from draftmark.simulator.simulation import Simulation
    from tui.simulating import Files, play_live, write_log

    ship = Ship.open(tables)
    plan = read_condition(condition, ship, density)
    faults = tuple(sensor_fault(kind, text) for kind in _SENSOR_FAULTS for text in settings.pop(kind))
    scenario = Scenario(
        **settings,
        angle_noise=Scenario.angle_noise if settings["noise"] else 0.0,
        hidden=tuple(map(hidden_weight, hide)),
        faults=faults,
    )
    simulation = Simulation(plan, read_sensors(sensors, ship), scenario)
    files = Files(tables, condition, sensors)
    if log:
        write_log(simulation, log, files, seconds)
    else:
        play_live(simulation, lambda port: line_for(port, sockets, real_ports), files, seconds)
