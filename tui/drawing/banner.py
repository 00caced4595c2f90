"""The lines at the head of every screen: which ship and condition, the verdict, and what to do."""

from datetime import timedelta

from onboard.assessment import Verdict
from onboard.margin import FAIL, PASS, UNKNOWN
from tui.deck.state import Deck
from tui.drawing.lines import Line, cell, first_that_fits, fitted, spread, width_of, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.help.alerts import Alert, alerts, banner_alerts


def banner_lines(deck: Deck, width: int, large: bool = False, typing: bool = False) -> list[Line]:
    """While the mate is `typing`, an A would be a letter."""
    overall = deck.overall
    verdict = _verdict(deck, overall, width)
    ink = verdict[0][1]
    band = [[(" " * width, ink)]] * large
    scope = [fitted([(f"   {text}", ink)], width, ink) for text in _rows(overall.scope, width - 4)]
    return [
        _title(deck, width),
        *band,
        verdict,
        *(scope or band),
        *_alerts(deck, width, "Esc, then A" if typing else "A"),
    ]


def _step_words(deck: Deck) -> str:
    steps = deck.condition.steps
    if not steps:
        return ""
    if deck.live and not deck.what_if:
        return f"step {deck.live.step} of {steps[-1]}" if deck.live.step <= steps[-1] else "all steps done"
    if deck.step is None:
        return "all steps done"
    return f"after step {deck.step} of {steps[-1]}" if deck.step else "before step 1"


def _source(deck: Deck) -> str:
    """Where the figures come from, and the time."""
    live, report, time = deck.live, deck.report, f"   {deck.clock():%H:%M:%S}"
    if deck.what_if or not live:
        return ("WHAT-IF, NOT THE SHIP" if deck.what_if else "AS ENTERED") + time
    word = "DEMO" if live.is_demo else "LIVE"
    if live.is_replay:
        word, time = (
            "REPLAY ENDED" if live.feed.finished else "REPLAY",
            f"   {timedelta(seconds=live.feed.now // 1000)}",
        )
    if not report:
        return word + time
    states = [it.state for it in report.sensors if it.state != "off" or it.manual_age is not None]
    mode = f"{report.mode.upper()} · " if report.suspended else ""
    return f"{mode}{word} {states.count('ok')}/{len(states)}{time}"


def _title(deck: Deck, width: int) -> Line:
    ink = "paper bold on trial" if deck.what_if else "bar-ink bold on bar"
    right = [(f" {_source(deck)} ", ink)]
    marks = [_step_words(deck)]
    if not deck.what_if:
        if deck.departure:
            marks.append("check VOID" if deck.departure.voided else "departure checked")
        marks.append("unsaved" * bool((deck.document or deck.own.done) and deck.unsaved))
    tail = "".join(f" · {mark}" for mark in marks if mark)
    name = " · ".join(part for part in (deck.ship.name.upper(), deck.condition.name) if part)
    room = max(width - width_of(right) - len(tail) - 1, 8)
    return spread(
        [(f" {cell(name, room).rstrip()}", ink), (tail, ink.replace(" bold", ""))], right, width, ink
    )


def _verdict(deck: Deck, overall: Verdict, width: int) -> Line:
    closest, status = overall.closest, overall.status
    ink = f"paper bold on {INKS[status]}"
    left = f" {SIGNS[status]} {'WHAT-IF: ' * deck.what_if}{overall.words}  "
    words, room = deck.units.margin_words(closest), width - len(left) - 1
    joint = ": " if closest.margin is None else ", "
    choices = [
        f"{'closest: ' * (status == PASS)}{closest.name}{joint}{words}",
        f"{closest.name}{joint}{words}",
    ]
    if closest.id == "comparison":
        differ = deck.report and any(it.active and it.id.endswith("_mismatch") for it in deck.report.alarms)
        choices = ["the weights and the sensors disagree"] if differ else [*choices, words]
    elif closest.id == "input":
        choices = ["a row of the weights is in doubt"]
    elif closest.margin is not None:
        choices.append(f"{cell(closest.name, room - len(words) - 2)}, {words}")
    text = first_that_fits(([(it, ink)] for it in choices), room)[0][0]
    return [(left + cell(text, room, ">") + " ", ink)]


def _alerts(deck: Deck, width: int, keys: str) -> list[Line]:
    """The first in full, and the second in one line. A failed sensor is always named."""
    first, second, sensors, more = banner_alerts(alerts(deck))
    flash = deck.clock().second % 2 == 1
    lines = [line for it in first for line in _in_full(it, width, keys, flash and it.ringing)]
    for alert in second:
        ink = "muted on band" if alert.ended else f"{INKS[alert.status]} bold on band"
        right = f" +{more} more: F1 " if more else " F1 "
        lines.append(
            spread([(f" {' ' if alert.ended else '⚠'} {alert.text}", ink)], [(right, ink)], width, ink)
        )
    if sensors:
        ink, count = (
            f"{INKS[UNKNOWN]} bold on band",
            f" {len(sensors)} in all: F5 " if sensors[1:] else " F5 ",
        )
        names = ", ".join(it.subject for it in sensors)
        lines.append(spread([(f" ⚠ Sensor fault: {names}", ink)], [(count, ink)], width, ink))
    return lines


def _in_full(alert: Alert, width: int, keys: str, flash: bool) -> list[Line]:
    colour = INKS[alert.status]
    loud = (
        f"{colour} bold on band"
        if flash or not (alert.ringing or alert.status == FAIL)
        else f"paper bold on {colour}"
    )
    lead = f"⚠ ALARM ({keys} silences)  " if alert.ringing else "⚠ "
    if alert.ended:
        lead, loud = f"({keys} clears)  ", "on band"
    said = [(" ", text, loud) for text in _rows(alert.text and lead + alert.text, width - 2)]
    action = alert.action
    said += [(" ", text, "bold on band") for text in _rows(f"→ {action}", width - 2)]
    return [fitted([(indent + text, ink)], width, ink) for indent, text, ink in said]


def _rows(text: str, width: int) -> list[str]:
    """Two at the most."""
    rows = [line[0][0] for line in wrapped(text, width)]
    return [*rows[:1], *([cell("  " + " ".join(rows[1:]), width)] if rows[1:] else [])]
