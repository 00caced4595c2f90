"""What needs the mate's attention, the most pressing first, each with what to do about it."""

from typing import TYPE_CHECKING, NamedTuple

from onboard.margin import FAIL, PASS, UNKNOWN, Margin, worst
from onboard.plausibility import doubts
from tui.deck.state import Deck
from tui.help.texts import remedy, remedy_for, usual_remedy

if TYPE_CHECKING:
    from onboard.monitor.alarms import Alarm

_RANKS = {"gm_mismatch": -2, "weight_mismatch": -1, "ahead": 1, "sensor": 2}


class Alert(NamedTuple):
    """`text` is empty where the verdict says it already. One that is `ringing` awaits acknowledgement."""

    id: str
    status: str
    text: str
    action: str
    ringing: bool = False
    subject: str = ""
    ended: bool = False

    @property
    def is_dead_sensor(self) -> bool:
        return self.id == "sensor" and bool(self.subject) and not self.ended


def _cause(alarm: "Alarm") -> str:
    """A load line that is near calls for something else than one that is passed."""
    return "ahead" if (alarm.id, alarm.subject) == ("load_line", "ahead") else alarm.id


def _closed_port(deck: Deck, sensor: str) -> str:
    """Why the port of this sensor is closed, if it is: then the fault is not the sensor's."""
    assert deck.live
    for link in deck.live.monitor.instruments.links.values():
        port = deck.live.feed.ports.get(link.name)
        if port and port.problem and any(it.name == sensor for it in link.sensors):
            return f"Port {port.name}: {port.problem}"
    return ""


def _alarms(deck: Deck) -> list[Alert]:
    """The ship's own, also in a what-if. New comes before old, and a mismatch before the limits that it breaks."""
    report = deck.live and deck.live.report
    if not report:
        return []
    found = []
    for alarm in sorted(
        report.alarms, key=lambda it: (it.acknowledged, not it.active, _RANKS.get(_cause(it), 0))
    ):
        if alarm.acknowledged and report.status == PASS and _cause(alarm) not in ("ahead", "sensor"):
            continue  # its cause is gone, and only its hysteresis is running out
        text = f"{'' if alarm.active else 'ENDED: '}{'THE SHIP: ' * deck.what_if}{alarm.text}"
        action = remedy_for(_cause(alarm), deck) if alarm.active else "Find out why it happened."
        if alarm.active and alarm.id == "sensor":
            action = _closed_port(deck, alarm.subject) or action
        if deck.what_if:
            action = "Press W to end the what-if. Then check the ship."
        status = FAIL if alarm.active and alarm.id != "sensor" else UNKNOWN
        found.append(
            Alert(alarm.id, status, text, action, not alarm.acknowledged, alarm.subject, not alarm.active)
        )
    return found


def _row_in_doubt(deck: Deck, margin: Margin) -> str:
    """Without the margin's own advice to confirm it, since the remedy gives that with its key."""
    found = [text for weight, text in doubts(deck.shown.condition) if "confirmed" not in weight.entry]
    if not found:
        return margin.note
    return found[0] + (f" {len(found)} rows are in doubt." if found[1:] else "")


def alerts(deck: Deck) -> list[Alert]:
    found = _alarms(deck)
    status, closest = deck.status, worst(deck.margins)
    if deck.fault:
        action = "Do not trust any figure. Run draftmark selftest. Build or copy the tables again."
        found.insert(0, Alert("self_test", FAIL, f"SELF-TEST FAILED. {deck.fault}", action))
    if deck.outdated:
        found.append(Alert("file", UNKNOWN, deck.outdated, usual_remedy("file")))
    if deck.store_problem:
        action = "Free some space on the disk. Until then, a power cut will lose your changes."
        found.append(Alert("disk", UNKNOWN, f"CHANGES ARE NOT BEING KEPT. {deck.store_problem}.", action))
    explained = (
        deck.fault
        or closest.id == "file"
        or any((it.ringing and not it.ended) or it.status == FAIL for it in found)
    )
    if status != PASS and not explained:
        text = _row_in_doubt(deck, closest) if closest.id == "input" else ""
        found.insert(
            0 if status == FAIL else len(found), Alert(closest.id, status, text, remedy(closest, deck))
        )
    return found if deck.fault or status == FAIL else found + _plan(deck)


def in_banner(deck: Deck) -> list[Alert]:
    """The alerts that the banner has room for. A key acknowledges no others."""
    first, second, sensors, _ = banner_alerts(alerts(deck))
    return [*first, *second, *sensors]


def banner_alerts(found: list[Alert]) -> tuple[list[Alert], list[Alert], list[Alert], int]:
    """The first, the second, every other failed sensor, and how many more there are."""
    others = [it for it in found[1:] if it.text]
    sensors = [it for it in others[1:] if it.is_dead_sensor]
    return found[:1], others[:1], sensors, len(others[1:]) - len(sensors)


def _plan(deck: Deck) -> list[Alert]:
    """The first step to come that does not meet a limit, and the ending if that does not."""
    first = deck.live.step if deck.live and not deck.what_if else (deck.step or 0) + 1
    unmet = [
        (f"After step {it.step}", it.closest)
        for it in deck.history.step_checks.first_broken()
        if it.step >= first and (it.status == FAIL or deck.planned.status == PASS)
    ][:1]
    if deck.planned is not deck.shown and deck.condition.steps and deck.planned.status != PASS:
        unmet.append(("With all steps done", deck.planned.closest))
    action = "Change the plan on F2 or F6 before you continue."
    return [
        Alert("plan", UNKNOWN, f"{when}: {it.name}, {deck.units.margin_words(it)}", action)
        for when, it in unmet
    ]
