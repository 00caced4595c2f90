"""The lines of the Sensors screen."""

from typing import TYPE_CHECKING

from draftmark.text.figures import Units
from onboard.sensors.sensor import surface_height
from onboard.wording import side_name
from tui.deck.state import Deck, Watch
from tui.drawing.lines import Line, cell, wrapped
from tui.drawing.panels import measured_words, tonnes

if TYPE_CHECKING:
    from draftmark.live.ports import Port
    from onboard.monitor.report import Report, SensorState
    from onboard.sensors.link import Link
    from onboard.sensors.sensor import Sensor

_SIGNS = {"ok": ("✔", "good"), "off": ("-", "muted"), "manual": ("!", "warn")}
_MODES = {"harbour": "afloat and at rest", "under way": "UNDER WAY", "aground": "AGROUND"}


def age_words(seconds: float | None) -> str:
    if seconds is None:
        return "never"
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"


def datum(sensor: "Sensor", deck: Deck) -> float:
    """What is added to a gauge's own height of liquid to give a draft, or a tank's sounding."""
    if sensor.at is None or sensor.kind == "depth":
        return 0.0
    return sensor.at[2] - (deck.ship.space(sensor.tank).bounds[4] if sensor.tank else 0.0)


def _reading(state: "SensorState", sensor: "Sensor", deck: Deck, density: float) -> str:
    """As the mate would read it by eye: a draft, a sounding, an angle with its side."""
    value, units = state.value, deck.units
    if value is None:
        return ""
    if state.unit == "deg":
        ways = ("stbd", "port") if sensor.kind == "heel" else ("by stern", "by head")
        return f"{abs(value):.1f}° {ways[value < 0] if abs(value) >= 0.05 else ''}".strip()
    if state.unit == "Pa":
        if not sensor.reads_draft:
            return f"{value / 100:.1f} hPa"
        return units.amount(surface_height(sensor, value, density, 1.0), "m")
    if state.unit != "m":
        return f"{value:.1f} {state.unit}"
    return units.amount(datum(sensor, deck) + (-value if sensor.kind == "range" else value), "m")


def _columns(cells: list[str], width: int, inks: tuple[str, str] = ("", "")) -> Line:
    name, what, state, reading, age, note = cells
    return [
        (cell(name, 14 if width < 100 else 26) + cell(what, 11 if width < 100 else 22), inks[0]),
        (cell(state, 11), inks[1]),
        (cell(reading, 10, ">") + cell(age, 7, ">") + "  ", inks[0]),
        (note, inks[1]),
    ]


def sensor_titles(width: int) -> Line:
    return _columns(["Name", "Measures", "State", "Reading", "Age", ""], width, ("accent", "accent"))


def sensor_line(state: "SensorState", deck: Deck, live: Watch, width: int) -> Line:
    sensor = live.monitor.instruments.sensor(state.name)
    word, age = "no signal" if state.state == "stale" else state.state, state.age
    note = "" if state.note == word else state.note
    if state.manual_age is not None:
        word, age, note = "manual", state.manual_age, f"entered; sensor: {word}"
    sign, ink = _SIGNS.get(word, ("✖", "bad"))
    what = (
        "draft"
        if sensor.reads_draft
        else sensor.tank or {"depth": "under keel"}.get(sensor.kind, sensor.kind)
    )
    reading = _reading(state, sensor, deck, live.report.density if live.report else 1.0)
    return _columns(
        [state.name, what, f"{sign} {word}", reading, age_words(age), note], width, ("", f"{ink} bold")
    )


def _pair(label: str, words: str, ink: str = "") -> Line:
    return [(f"{label} ", "muted"), (words, f"{ink} bold"), ("   ", "")]


def _gm_words(report: "Report", live: Watch, units: Units) -> tuple[str, str]:
    words, ink = "calculated, not measured. Press G for a GM test.", ""
    if report.gm_measured is not None:
        agrees = report.gm_confirmed
        verdict = "agrees" if agrees else "DISAGREES"
        words, ink = (
            f"measured {units.amount(report.gm_measured, 'm', 2)}, which {verdict}.",
            "good" if agrees else "bad",
        )
    if moment := live.test_moment:
        testing = f"Test of {units.amount(abs(moment), 't·m', 1)} to {side_name(moment)}"
        if report.gm_measured is None:
            return f"{testing}: shift the weight now. Wait for a steady heel.", "accent"
        return f"{words} {testing}: press G to end.", ink
    return words, ink


def monitor_lines(deck: Deck, live: Watch) -> list[Line]:
    report, units, ship = live.report, deck.units, deck.ship
    if report is None:
        return [[("Waiting for the sensors.", "muted")]]
    measured, mode = report.measured, _MODES.get(report.mode, report.mode)
    first = _pair(
        "Ship",
        f"{mode}: drafts not compared" if report.suspended else mode,
        "warn" * bool(report.suspended),
    )
    second = _pair("Measured", measured_words(report, units)) + _pair(
        "Entered", tonnes(report.declared, ship, units)
    )
    if measured and measured.hog is not None:
        second += _pair("Hog" if measured.hog >= 0 else "Sag", units.amount(abs(measured.hog), "m"))
    source = "entered" if report.density_source == "typed" else report.density_source
    water = _pair("Water", f"{report.density:.3f} t/m3, {source}")
    return [first + water, second, _pair("GM", *_gm_words(report, live, units))]


def port_line(link: "Link", port: "Port | None", width: int) -> Line:
    """A replay has no port."""
    state, ink = (
        ("✔ open", "good")
        if port and port.connected
        else ("✖ closed", "bad")
        if port
        else ("- replay", "muted")
    )
    counts = f"{link.good} good, {link.bad_checksums + link.noise} bad"
    counts += f", {link.timeouts} with no answer" * link.port.polled
    return [
        (cell(link.name, 11), ""),
        (cell(state, 10), f"{ink} bold"),
        (cell(f"{link.port.protocol} {link.port.baud}", 17), "muted"),
        (counts, ""),
    ]


def heard_lines(link: "Link", now: int, size: tuple[int, int]) -> list[Line]:
    """Those that no sensor in the file answers to come first: they are what a fitter is looking for."""
    width, height = size
    names = {name.upper() for it in link.sensors for name in (it.name, it.setup.channel or "")}
    known = {name.upper() for name in link.heard if name.upper().rpartition(" (")[0] in names} | names
    lines: list[Line] = [
        [
            ("✔ " if name.upper() in known else "  ", "good"),
            (cell(name, width - 21), "" if name.upper() in known else "bold"),
            (cell(text, 12, ">") + cell(age_words((now - time) / 1000), 7, ">"), "muted"),
        ]
        for name, (text, time) in sorted(link.heard.items(), key=lambda it: (it[0].upper() in known, it[0]))
    ]
    if len(lines) > height:
        lines[height - 1 :] = [[(f"  and {len(lines) - height + 1} more", "muted")]]
    return lines or wrapped("None. Check the baud rate and the wiring.", width, "muted")


def traffic_lines(port: "Port | None", size: tuple[int, int]) -> list[Line]:
    width, height = size
    if port is None:
        return [[("A replay has no ports.", "muted")]]
    head = wrapped(port.problem or "", width, "bad") or [[(cell(port.setup.url, width), "muted")]]
    return head + [[(cell(text, width), "")] for text in list(port.traffic)[-max(height - len(head), 1) :]]
