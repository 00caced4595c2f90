"""`draftmark watch`: the monitor without a screen."""

from pathlib import Path
from typing import Annotated

import typer

from tui.commands.arguments import AsJson, ConditionFile, Density, Imperial, Tables


def watch(
    tables: Tables,
    condition: ConditionFile,
    *,
    sensors: Annotated[Path, typer.Option(help="The sensor file.", metavar="FILE")],
    density: Density = None,
    replay: Annotated[
        Path | None, typer.Option(help="Play this log at full speed, and use no port.", metavar="LOG")
    ] = None,
    log: Annotated[
        Path | None,
        typer.Option(help="Keep the log here, not with this user's other logs.", metavar="FOLDER"),
    ] = None,
    no_log: Annotated[bool, typer.Option("--no-log", help="Keep no log.")] = False,
    seconds: Annotated[
        int | None, typer.Option(help="Stop after this many lines.", min=1, metavar="N")
    ] = None,
    as_json: AsJson = False,
    imperial: Imperial = False,
) -> None:
    """Hold the weights against the sensors, one line a second. Type STEP, ACK and other entries as it runs."""
    import contextlib
    import itertools
    import signal
    import sys

    from draftmark.files.conditions import read_condition
    from draftmark.files.logs import default_folder
    from draftmark.files.sensor_file import read_sensors
    from draftmark.live.listening import Listening
    from draftmark.live.replaying import Replaying
    from draftmark.text.figures import Units
    from onboard.margin import PASS
    from onboard.ship import Ship
    from tui.watching import Teller, json_line, live_reports

    ship = Ship.open(tables)
    plan = read_condition(condition, ship, density)
    setup = read_sensors(sensors, ship)
    feed: Listening | Replaying
    if replay:
        feed = Replaying(plan, setup, replay)
        reports = feed.reports
    else:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if hasattr(signal, "SIGTTIN"):  # in the background, reading the terminal would stop the monitor
            signal.signal(signal.SIGTTIN, signal.SIG_IGN)
        feed = Listening(plan, setup, None if no_log else log or default_folder(ship))
        reports = live_reports(feed)
        if feed.log and feed.log.path and not as_json:
            print(f"Logging to {feed.log.path}. Ctrl+C stops.", file=sys.stderr)
    teller, status = Teller(Units(imperial)), ""
    with feed, contextlib.suppress(KeyboardInterrupt):
        for report in itertools.islice(reports, seconds):
            status = report.status
            print(json_line(report, feed) if as_json else teller.line(report), flush=True)
    raise typer.Exit(0 if status == PASS else 1)
