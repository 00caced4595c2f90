"""The topics of Help, each as lines for a panel of some width."""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from draftmark.text.assessment import left_out_lines, scope_rows
from draftmark.text.figures import STATUS_WORDS
from onboard.margin import PASS, Margin, severity
from tui.deck.state import Deck
from tui.drawing.lines import Line, beside, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.help.alerts import alerts
from tui.help.texts import meaning, remedy, usual_remedy, written_pages

_SECTIONS = {"using": "How to use", "terms": "Terms", "sensors": "Sensors"}


class Topic(NamedTuple):
    """`lines` is None for the heading of a section."""

    title: str
    lines: Callable[[int], list[Line]] | None = None
    status: str = ""


@cache
def _written() -> dict[str, list[Topic]]:
    return {
        key: [
            Topic(heading),
            *(Topic(title, partial(_laid_out, text)) for title, text in written_pages()[key].items()),
        ]
        for key, heading in _SECTIONS.items()
    }


def _laid_out(text: str, width: int) -> list[Line]:
    lines: list[Line] = []
    for paragraph in text.strip().split("\n\n"):
        rows = [row.partition(": ") for row in paragraph.splitlines()]
        if numbered := re.match(r"(\d\.) (.*)", paragraph):
            rows = [(numbered[1], "", numbered[2])]
        if numbered or rows[1:]:
            indent = max(len(key) for key, _, _ in rows) + 2 - bool(numbered)
            for key, _, words in rows:
                lines += beside(
                    [([[(key, "accent bold")]], indent), (wrapped(words, width - indent), width - indent)]
                )
        else:
            lines += wrapped(paragraph, width)
        lines.append([])
    return lines[:-1]


def _now(deck: Deck, width: int) -> list[Line]:
    overall = deck.overall
    lines = [
        *wrapped(f"{SIGNS[overall.status]} {overall.headline}", width, f"{INKS[overall.status]} bold"),
        [],
    ]
    said = ""
    for alert in alerts(deck):
        if alert.text:
            said += alert.text
            lines += (
                wrapped(alert.text, width, "muted")
                if alert.ended
                else wrapped(f"⚠ {alert.text}", width, f"{INKS[alert.status]} bold")
            )
            lines += [*wrapped(f"→ {alert.action}", width), []]
    unmet: dict[str, list[Margin]] = {}
    for margin in sorted(deck.margins, key=severity):
        if margin.status != PASS and not deck.fault:
            unmet.setdefault(remedy(margin, deck, in_help=True), []).append(margin)
    for action, margins in unmet.items():
        for it in margins:
            lines += wrapped(
                f"{SIGNS[it.status]} {it.name}: {deck.units.margin_words(it)}", width, INKS[it.status]
            )
        lines += [*wrapped(f"→ {action}", width, "bold"), []]
    said += "".join(it.note for margins in unmet.values() for it in margins)
    for warning in (it for it in deck.warnings if it not in said):
        lines += [*wrapped(f"⚠ {warning}", width, "warn"), []]
    for label, reason in scope_rows(deck.shown):
        lines += [*wrapped(f"{label}. {reason}", width), []]
    for text in left_out_lines(deck.condition.left_out):
        lines += [*wrapped(text, width), []]
    return lines + wrapped(
        "New to Draftmark? Press ↓ to read how to load a ship. Every limit and term is explained below.",
        width,
        "muted",
    )


def _limit(deck: Deck, margin: Margin, width: int) -> list[Line]:
    units = deck.units
    state = STATUS_WORDS[margin.status]
    if margin.margin is not None:
        value, limit = (units.amount(it, margin.unit) for it in (margin.value, margin.limit))
        state = (
            f"{value}, {'minimum' if margin.sense > 0 else 'maximum'} {limit}: {units.margin_words(margin)}"
        )
    action = (
        f"If it is broken: {usual_remedy(margin.id)}"
        if margin.status == PASS
        else f"→ {remedy(margin, deck, in_help=True)}"
    )
    return [
        *wrapped(f"{SIGNS[margin.status]} {state}", width, f"{INKS[margin.status]} bold"),
        *wrapped(margin.note, width, "", "  "),
        [],
        *wrapped(meaning(margin.id), width),
        [],
        *wrapped(action, width),
        [],
        *wrapped(f"Rule: {margin.rule}", width, "muted"),
    ]


def topics(deck: Deck) -> list[Topic]:
    """The limits are those that apply to this ship now, in a fixed order."""
    written = _written()
    limits = [Topic(it.name, partial(_limit, deck, it), it.status) for it in deck.margins]
    return [
        Topic("What to do now", partial(_now, deck), deck.overall.status),
        *written["using"],
        Topic("The ship's limits"),
        *limits,
        *written["terms"],
        *written["sensors"],
    ]
