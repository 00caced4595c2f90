"""What a departure check looks at, and its acceptance."""

from typing import NamedTuple

from draftmark.files.document import fingerprint
from draftmark.live.departure import Departure
from draftmark.text.figures import METRIC
from onboard.assessment import Assessment, Verdict, assess
from onboard.errors import InputError
from onboard.margin import FAIL, PASS, UNKNOWN, Margin
from onboard.wording import heel_words
from tui.deck.state import Deck, Watch


class Finding(NamedTuple):
    """One that is not a pass goes into the record, and so does one that is `recorded`."""

    status: str
    text: str
    recorded: bool = False


def at_sea(deck: Deck) -> Assessment:
    """With every step done, and without the allowances of a harbour."""
    condition = deck.own.condition
    if not condition.voyage.get("harbour"):
        return deck.own.assessment()
    condition = condition.copy()
    condition.set_voyage("harbour", None)
    return assess(condition)


def _limits(deck: Deck, lead: str, margins: list[Margin], result: Assessment) -> Finding:
    verdict = Verdict(margins, result)
    status, closest = verdict.status, verdict.closest
    words = f"{'closest is ' * (status == PASS)}{closest.name}, {deck.units.margin_words(closest)}"
    return Finding(status, f"{lead}: {verdict.headline}; {words}")


def findings(deck: Deck) -> list[Finding]:
    if deck.what_if:
        return [Finding(FAIL, "This is a what-if. End it first: press W.")]
    if deck.fault:
        return [Finding(FAIL, "The tables failed their self-test. Build or copy them again.")]
    if deck.outdated:
        return [Finding(FAIL, f"{deck.outdated} Press Ctrl+S, and choose which weights to use.")]
    result = at_sea(deck)
    found = [_limits(deck, "For sea", result.margins, result)]
    if deck.step is not None:
        found.append(
            Finding(FAIL, "Some steps are not done. On the main screen, press → until all are done.")
        )
    return found + (_measured(deck, deck.live) if deck.live else [])


def _measured(deck: Deck, live: Watch) -> list[Finding]:
    """A disagreement with the drafts cannot be accepted. Lost sensors can be, with a reason."""
    if live.is_replay:
        return [Finding(FAIL, "This is a replay. A departure check needs the real ship.")]
    found = [_limits(deck, "As measured", deck.margins, deck.shown)]
    if live.step <= max(deck.condition.steps, default=0):
        found.append(
            Finding(FAIL, "Some steps are not done. On the main screen, press N until all are done.")
        )
    if report := live.report:
        doubts = [it.text for it in report.alarms if it.active and it.id.endswith("_mismatch")]
        doubts = doubts or [report.unexplained.text] * report.unexplained.significant
        found += [Finding(FAIL, text) for text in doubts]
        found += [Finding(UNKNOWN, report.suspended)] if report.suspended else []
        typed = [it for it in report.sensors if it.manual_age is not None]
        found += [Finding(PASS, f"{it.name} is {it.note}.", recorded=True) for it in typed]
    return found


def outcome(found: list[Finding]) -> str:
    statuses = {point.status for point in found}
    return FAIL if FAIL in statuses else UNKNOWN if UNKNOWN in statuses else PASS


def accept(deck: Deck, who: str, remark: str = "") -> None:
    """A broken limit cannot be signed for. What is not checked can, with a reason, and the record says so."""
    deck.check_file()
    found = findings(deck)
    status = outcome(found)
    if status == FAIL:
        raise InputError(
            f"The condition cannot be accepted. {next(it.text for it in found if it.status == FAIL)}"
        )
    if status == UNKNOWN and not remark:
        raise InputError("A limit is not checked. Write in Remark how you checked it.", place="remark")
    if deck.live and status == PASS:
        deck.live.feed.enter("DEPART")
    result = at_sea(deck)
    drafts = (("aft", result.draft_aft), ("fore", result.draft_fore), ("GM", result.gm))
    figures = [
        METRIC.amount(result.displacement, "t"),
        *(f"{name} {METRIC.amount(value, 'm', 2)}" for name, value in drafts),
        heel_words(result.heel),
    ]
    doubts = [it.text for it in found if it.status != PASS or it.recorded]
    if result.status == PASS and (scope := Verdict(result.margins, result).scope):
        doubts.append(scope)
    deck.departure = Departure(
        when=f"{deck.clock():%Y-%m-%d %H:%M}",
        who=who,
        condition=result.condition.name,
        fingerprint=fingerprint(deck.own.condition),
        tables=deck.ship.fingerprint,
        status=status,
        figures=", ".join(figures),
        remark=" ".join([remark, *(f"({it})" for it in doubts)]),
    )
    deck.changed()
