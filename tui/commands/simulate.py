"""`draftmark simulate`: plays a loading as sensor bytes."""

import math
from pathlib import Path
from typing import Annotated

import typer

from tui.commands.arguments import ConditionFile, Density, Tables

PACE, SEA, TROUBLE, OUTPUT = "Pace", "The sea", "What goes wrong", "Output"


def _finite(value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise typer.BadParameter("give an ordinary number.")
    return value


def _number(panel: str, text: str, least: float, most: float) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        help=text, min=least, max=most, callback=_finite, metavar="N", rich_help_panel=panel
    )
    return option


def _trouble(form: str, text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(help=text, metavar=form, rich_help_panel=TROUBLE)
    return option


def simulate(
    tables: Tables,
    condition: ConditionFile,
    *,
    sensors: Annotated[Path, typer.Option(help="The sensor file.", metavar="FILE")],
    step_seconds: Annotated[float, _number(PACE, "Seconds that each step takes.", 1, 86400)] = 120,
    rate: Annotated[float | None, _number(PACE, "Tonnes an hour, in place of that.", 0.01, 1e7)] = None,
    pause: Annotated[float, _number(PACE, "Seconds before and after each step.", 0, 86400)] = 30,
    seconds: Annotated[float | None, _number(PACE, "Stop after this long.", 0, 1e7)] = None,
    density: Density = None,
    waves: Annotated[float, _number(SEA, "Wave amplitude, m.", 0, 5)] = 0.05,
    roll: Annotated[float, _number(SEA, "Roll amplitude, degrees.", 0, 30)] = 0.3,
    noise: Annotated[float, _number(SEA, "The gauges' noise, m.", 0, 1)] = 0.003,
    water_depth: Annotated[float | None, _number(SEA, "At the berth, m.", 0.1, 11000)] = None,
    speed: Annotated[float, _number(SEA, "Through the water, knots.", 0, 50)] = 0,
    wind: Annotated[float, _number(SEA, "Reported by MWV, knots.", 0, 200)] = 0,
    hog: Annotated[float, _number(SEA, "Of the hull, m; negative for sag.", -2, 2)] = 0,
    seed: Annotated[int, typer.Option(help="The same seed plays the same bytes.", rich_help_panel=SEA)] = 0,
    hide: Annotated[list[str] | None, _trouble("T[,X,Y,Z][@S]", "Undeclared tonnes; or @step2.")] = None,
    raise_g: Annotated[float, _number(TROUBLE, "Metres that G stands higher than declared.", -50, 50)] = 0,
    freeze: Annotated[list[str] | None, _trouble("NAME[@S-S]", "A sensor repeats its reading.")] = None,
    offset: Annotated[list[str] | None, _trouble("NAME=M[@S-S]", "A sensor reads high by this much.")] = None,
    silence: Annotated[list[str] | None, _trouble("NAME[@S-S]", "A sensor sends nothing.")] = None,
    garble: Annotated[list[str] | None, _trouble("NAME[@S-S]", "A sensor's bytes are spoilt.")] = None,
    log: Annotated[
        Path | None,
        typer.Option(
            help="Write a log for --replay, and use no port.", metavar="FILE", rich_help_panel=OUTPUT
        ),
    ] = None,
    sockets: Annotated[
        bool,
        typer.Option("--sockets", help="Loopback sockets, not pseudo-terminals.", rich_help_panel=OUTPUT),
    ] = False,
    real_ports: Annotated[
        bool,
        typer.Option("--real-ports", help="Send down the file's own serial ports.", rich_help_panel=OUTPUT),
    ] = False,
) -> None:
    """Play a loading as sensor bytes, until Ctrl+C."""
    from draftmark.files.conditions import read_condition
    from draftmark.files.sensor_file import read_sensors
    from draftmark.simulator import running
    from draftmark.simulator.running import line_for
    from draftmark.simulator.scenario import Scenario, hidden_weight, sensor_fault
    from draftmark.simulator.simulation import Simulation
    from onboard.ship import Ship

    ship = Ship.open(tables)
    plan = read_condition(condition, ship, density)
    faults = [sensor_fault("freeze", text) for text in freeze or ()]
    faults += [sensor_fault("offset", text) for text in offset or ()]
    faults += [sensor_fault("silence", text) for text in silence or ()]
    faults += [sensor_fault("garble", text) for text in garble or ()]
    scenario = Scenario(
        seed=seed,
        step_seconds=step_seconds,
        rate=rate,
        pause=pause,
        waves=waves,
        roll=roll,
        noise=noise,
        angle_noise=Scenario.angle_noise if noise else 0.0,
        water_depth=water_depth,
        speed=speed,
        wind=wind,
        hog=hog,
        raise_g=raise_g,
        hidden=tuple(hidden_weight(text) for text in hide or ()),
        faults=tuple(faults),
    )
    simulation = Simulation(plan, read_sensors(sensors, ship), scenario)
    files = running.Files(tables, condition, sensors)
    if log:
        running.write_log(simulation, log, files, seconds)
    else:
        running.play_live(simulation, lambda port: line_for(port, sockets, real_ports), files, seconds)
