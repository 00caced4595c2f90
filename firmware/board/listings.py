"""The console's answers that change nothing. Each is made a line at a time, as the reader turns the page."""

from firmware.board.page import alarm_line, figure, margin_line, notes
from onboard.margin import severity
from onboard.version import VERSION
from onboard.wording import side_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from firmware.board.station import Station

_HELP = """list, tanks, margins, alarms, sensors    show each list in full
add NAME weight=40 lcg=31 vcg=2.5    also: tcg aft fore density fsm step
change ROW weight=38    ROW is a name, or its number in `list`
change ROW confirmed=yes    accept a row that is in doubt
remove ROW
fill TANK 50    per cent, now; or weight= sounding= ullage= density=
density 1.010    of the water outside, in t/m3
next, step 3    go to the next step, or to step 3
ack    acknowledge the alarms shown, as the button does
mode harbour, mode under way, mode aground
moment 12    heel test, t.m to starboard. Type it first. 0 ends it
depart    departure check. A later entry cancels it
sensor off NAME, sensor on NAME
sensor 2.35 NAME, sensor auto NAME    enter a reading by hand, or stop that
set harbour yes    change a setting of the voyage
confirm    accept the weights after the saved condition was lost
restart    go back to the deployed condition
Metres and tonnes: lcg from the aft perpendicular, tcg to starboard."""


def show_help(station: "Station") -> "Iterator[str]":
    for line in _HELP.split("\n"):
        command, _, meaning = line.partition("    ")
        yield f"{command:<20}  {meaning}"
    yield f"Draftmark {VERSION}, tables {station.monitor.condition.ship.fingerprint}."


def show_list(station: "Station") -> "Iterator[str]":
    condition = station.monitor.condition
    row = "{:>3} {:<25}{:>9}{:>8}{:>9}{:>7}{:>7}{:>8}".format
    yield row("Row", "Name", "Weight, t", "LCG", "TCG", "VCG", "Fill %", "Step")
    for number, weight in enumerate([condition.ship.lightship] + condition.weights):
        side = side_name(weight.tcg)[0].upper() if abs(weight.tcg) >= 0.005 else " "
        centre = figure(weight.lcg), figure(abs(weight.tcg)) + " " + side, figure(weight.vcg)
        rest = figure(weight.fill, 1), weight.step or "aboard"
        yield row(number or "", weight.name[:25], figure(weight.mass, 1), *centre + rest)


def show_tanks(station: "Station") -> "Iterator[str]":
    report = station.monitor.report
    aboard = report.assessment.condition.aboard() if report else []
    row = "{:<30}{:>13}{:>9}{:>11}".format
    yield row("Tank or hold, now", "Capacity, m3", "Fill %", "Weight, t")
    for space in station.monitor.condition.ship.spaces:
        held = [weight for weight in aboard if weight.space is space]
        fill, mass = held[0].fill if held else 0, sum([weight.mass for weight in held])
        yield row(space.name[:30], figure(space.capacity, 1), figure(fill, 1), figure(mass, 1))


def show_margins(station: "Station") -> "Iterator[str]":
    report = station.monitor.report
    for margin in sorted(report.margins if report else (), key=severity):
        yield margin_line(margin)


def show_alarms(station: "Station") -> "Iterator[str]":
    report, alarms = station.monitor.report, station.alarms()
    yield from map(alarm_line, alarms) if alarms else ["No alarms."]
    for note in notes(report) if report else ():
        yield "Note: " + note


def show_sensors(station: "Station") -> "Iterator[str]":
    monitor = station.monitor
    for sensor in monitor.report.sensors if monitor.report else ():
        yield f"{sensor.name:<20} {sensor.state:<8}{figure(sensor.value, 3):>10} {sensor.unit} {sensor.note}"
    for port in station.ports:
        link = monitor.instruments.links[port.name]
        yield (
            f"Port {port.name}: {link.good} good, {link.bad_checksums} bad checksums, {link.noise} noise, "
            f"{link.timeouts} timeouts, {port.overflows} overflows"
        )
