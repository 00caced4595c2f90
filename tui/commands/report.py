"""`draftmark report`."""

from pathlib import Path
from typing import Annotated

import typer

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units
from onboard import InputError, Ship, assess
from onboard.margin import PASS
from tui.commands.arguments import ConditionFile, Density, Imperial, Tables
from tui.commands.paper_output import Output, hand_over


def report(
    tables: Tables,
    condition: ConditionFile,
    *,
    output: Output = None,
    density: Density = None,
    sensors: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Read these sensors too, for up to a minute.")
    ] = None,
    replay: Annotated[
        Path | None, typer.Option(metavar="LOG", help="Take their readings from the end of this log.")
    ] = None,
    imperial: Imperial = False,
) -> None:
    """Print the record of one condition, with every step done."""
    from draftmark.papers.loading_report import Record, record_paper
    from draftmark.papers.saving import check_output
    from onboard.selftest import first_fault

    inputs = [tables, condition, sensors, replay]
    if output:
        check_output(output, inputs)
    if replay and not sensors:
        raise InputError("--replay needs the sensor file. Add --sensors FILE.", replay)
    ship = Ship.open(tables)
    loaded = read_condition(condition, ship, density)
    live, source = None, ""
    if sensors:
        from draftmark.files.sensor_file import read_sensors
        from draftmark.live.sampling import measure

        live = measure(loaded.copy(), read_sensors(sensors, ship), replay)
        source = f"from the end of the log {replay.name}, at {live.time:.0f} s" if replay else "live"
    record = Record(assess(loaded), Units(imperial), first_fault(ship), live=live, source=source)
    hand_over(record_paper(record), output)
    raise typer.Exit(0 if record.verdict.status == PASS else 1)
