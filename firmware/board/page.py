"""The console's steady page."""

from firmware.board.terminal import COLUMNS, wrap
from onboard.margin import FAIL, PASS, severity
from onboard.wording import heel_words, trim_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from firmware.board.station import Station
    from onboard.margin import Margin
    from onboard.monitor.report import Report

HEAD_ROWS = 3
FIGURE_ROWS = 6
FEWEST_MARGINS, MOST_MARGINS = 3, 6


def figure(value: "float | None", decimals: int = 2) -> str:
    return "--" if value is None else "{:.{}f}".format(value, decimals)


def margin_line(margin: "Margin") -> str:
    if margin.margin is None:
        standing = ("BROKEN: " if margin.status == FAIL else "NOT CHECKED: ") + margin.note
    else:
        size = figure(abs(margin.margin), 3 if abs(margin.margin) < 10 else 1) + " " + margin.unit
        broken = "BROKEN: too low by " if margin.sense > 0 else "BROKEN: exceeded by "
        standing = ("margin " if margin.status == PASS else broken) + size
    return f"{margin.name:<36} {standing}"


def lines(station: "Station", rows: int) -> "Iterator[str]":
    """The running time shows that the page is alive: a terminal keeps the last one of a dead board."""
    monitor = station.monitor
    report = monitor.report
    station.in_view = []
    seconds = station.clock.now() // 1000
    good = sum([sensor.state == "ok" for sensor in report.sensors]) if report else 0
    running = f"{seconds // 3600}:{seconds // 60 % 60:02d}:{seconds % 60:02d}"
    right = f"  sensors {good}/{len(monitor.instruments.sensors)}  running {running}"
    left = (monitor.condition.ship.name + "  " + monitor.condition.name + " " * COLUMNS)[
        : COLUMNS - len(right)
    ]
    yield left + right
    alarms = station.alarms()
    verdict = _verdict(station.all_clear, report, alarms)
    yield from verdict
    if not report:
        return
    yield from _figures(report)
    rows -= len(verdict) + FIGURE_ROWS + 3
    news, in_view = _news(report, alarms, rows - FEWEST_MARGINS)
    station.in_view = in_view
    for margin in sorted(report.margins, key=severity)[: min(rows - len(news), MOST_MARGINS)]:
        yield margin_line(margin)
    yield ""
    yield from news


def _verdict(all_clear: bool, report: "Report | None", alarms: "list[Any]") -> "list[str]":
    """The headline, then its scope, which may take two lines."""
    verdict = report.overall if report else None
    if verdict and all_clear:
        words = verdict.words + ". Relay on."
    elif verdict and verdict.status == FAIL:
        words = f"*** {verdict.words} *** Relay off."
    else:
        words = "*** NO ALL-CLEAR *** Relay off."
    new = sum([not alarm.acknowledged for alarm in alarms])
    first = f"{words}  {new} to acknowledge: type `ack`." if new else words
    return [first] + (list(wrap(verdict.scope)) if verdict and verdict.scope else [""])


def _floating(label: str, ship: "Any") -> str:
    drafts = [figure(draft, 3) for draft in (ship.draft_aft, ship.draft_mid, ship.draft_fore)]
    return "{:<11}{:>7}{:>8}{:>8}   {:<21}{}".format(
        label, *drafts + [trim_words(ship.trim), heel_words(ship.heel)]
    )


def _figures(report: "Report") -> "Iterator[str]":
    measured = report.measured
    yield "Draft, m       aft     mid    fore   Trim                 Heel"
    yield _floating("measured", measured) if measured else "measured        --      --      --"
    yield _floating("calculated", report.assessment)
    weighed = "--"
    if measured and measured.displacement is not None:
        weighed = f"{measured.displacement:.1f} t (+/- {figure(measured.uncertainty, 1)})"
    yield f"Displacement  measured {weighed}   entered {figure(report.declared, 1)} t"
    source = "entered" if report.density_source == "typed" else report.density_source
    yield f"GM {figure(report.gm)} m ({report.gm_source})   water {report.density:.3f} t/m3 ({source})"
    progress = report.progress
    if progress:
        parts, words = progress.parts, []
        for part in parts:
            done = f"{abs(part.loaded):.1f} of {abs(part.planned):.1f} t"
            left = f"{part.over:.1f} t over" if part.over else f"{abs(part.to_go):.1f} t to go"
            words.append(f"{part.name} {left}" if parts[1:] else f"{done}, {left}")
        yield f"Step {progress.number} of {progress.count}: " + ", ".join(words)
    else:
        yield ""


def notes(report: "Report") -> "list[str]":
    worst_case = report.worst_case and "The margins are for the worst case: " + report.worst_case
    first = [it for it in (report.suspended, worst_case) if it and it not in report.warnings]
    return first + report.warnings


def _news(report: "Report", alarms: "list[Any]", rows: int) -> "tuple[list[str], list[Any]]":
    """Alarms, the unacknowledged first, then notes; and the alarms that begin on those lines."""
    alarms = sorted(alarms, key=lambda alarm: (alarm.acknowledged, not alarm.active))
    news: list[str] = []
    begun = 0
    for text in [alarm_line(it) for it in alarms[: rows + 1]] + ["Note: " + it for it in notes(report)]:
        begun += len(news) < rows - 1
        news.extend(wrap(text))
        if len(news) > rows:
            return news[: rows - 1] + ["Type `alarms` to see the rest."], alarms[:begun]
    return news, alarms


def alarm_line(alarm: "Any") -> str:
    state = "Alarm ended" if not alarm.active else "Alarm, acknowledged" if alarm.acknowledged else "ALARM"
    return f"{state}: {alarm.text}"
