"""An answer as plain text, in the parts that the command line and the Plan screen share."""

import textwrap
from collections.abc import Collection, Sequence

from draftmark.planning.answer import Answer
from draftmark.planning.target import Target
from draftmark.text.assessment import left_out_lines
from draftmark.text.figures import EVEN_KEEL, STATUS_WORDS, Units
from draftmark.text.table import Column, Table, status_marks
from onboard.assessment import Assessment
from onboard.margin import PASS, UNKNOWN, Margin
from onboard.wording import NOT_KNOWN, heel_words, side_name

# Phrases that several answers share.

ENDS = {"draft_aft": "aft", "draft_mid": "midships", "draft_fore": "forward"}


def listed(words: Sequence[str]) -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"


def length(value: float | None, units: Units) -> str:
    return units.amount(value, "m", 2)


def _mass_decimals(value: float) -> int:
    return 3 if abs(value) < 1 else 2 if abs(value) < 10 else 1


def mass(value: float, units: Units) -> str:
    return units.amount(value, "t", _mass_decimals(value))


def in_or_out(change: float, units: Units) -> str:
    """For a column of tonnes: "in 12.5"."""
    return f"{'in' if change > 0 else 'out'} {units.figure(abs(change), 't', _mass_decimals(change))}"


def columns(*labels: str, left: Collection[int] = (0,)) -> list[Column]:
    """The cells of advice mix figures and words. All stand to the right but the columns in `left`."""
    return [Column(label, right=k not in left) for k, label in enumerate(labels)]


def short_trim(trim: float | None, units: Units) -> str:
    """For a column: "0.42 stern"."""
    if trim is None:
        return "-"
    return (
        "even"
        if abs(trim) < EVEN_KEEL
        else f"{units.figure(abs(trim), 'm', 2)} {'stern' if trim > 0 else 'head'}"
    )


def short_heel(heel: float | None, gm: float | None) -> str:
    if heel is None:
        return "-"
    if gm is not None and gm < 0:
        return f"LOLL {abs(heel):.0f}°"
    return "upright" if abs(heel) < 0.05 else f"{abs(heel):.1f}° {side_name(heel)[0].upper()}"


def across(y: float, units: Units) -> str:
    return "on the centreline" if abs(y) < 0.005 else f"{length(abs(y), units)} to {side_name(y)}"


def along(x: float, units: Units) -> str:
    return f"{length(abs(x), units)} {'forward' if x >= 0 else 'aft'} of the AP"


def figure_words(name: str, value: float | None, units: Units) -> str:
    if value is None:
        return f"{name.replace('_', ' ')} {NOT_KNOWN}"
    if name in ENDS:
        return f"{length(value, units)} {ENDS[name]}"
    return units.trim_words(value) if name == "trim" else heel_words(value)


def target_words(target: Target, units: Units, found: object = None) -> str:
    """The figures that are wanted, or the same figures of an assessment."""
    source = found or target
    return ", ".join(figure_words(name, getattr(source, name), units) for name in target.wanted)


def limit_names(margins: Sequence[Margin], most: int = 3) -> str:
    """Those that are not checked say so, so that nobody takes them for broken."""
    names = list(
        dict.fromkeys(f"{it.name} (not checked)" if it.status == UNKNOWN else it.name for it in margins)
    )
    return listed(names[:most] + [f"{len(names) - most} more"] * (len(names) > most))


def limit_words(margin: Margin, units: Units) -> str:
    return f"{margin.name}{': ' if margin.margin is None else ', '}{units.margin_words(margin).rstrip('.')}"


NEAREST = "NOT REACHED"


def verdict(answer: Answer, units: Units) -> tuple[str, str]:
    """The heading, and the margin that decides it. What is only the nearest never reads as a plain pass."""
    overall = answer.overall
    closest = limit_words(overall.closest, units)
    if overall.status != PASS:
        return overall.headline, closest
    if answer.reached:
        return overall.headline, f"closest: {closest}"
    return NEAREST, f"for the nearest, {overall.headline}"


def outcome(before: Assessment, after: Assessment, units: Units) -> Table:
    """The floating position without the advice, and with it."""

    def row(it: Assessment) -> list[str]:
        drafts = [units.figure(draft, "m", 2) for draft in (it.draft_aft, it.draft_mid, it.draft_fore)]
        heel = heel_words(it.heel) if it.heel is None else short_heel(it.heel, it.gm)
        figures = [*drafts, short_trim(it.trim, units), heel, units.figure(it.gm, "m", 2)]
        return [units.figure(it.displacement, "t"), *figures, STATUS_WORDS[it.status]]

    head = columns(
        "", f"Displ., {units.name('t')}", "Aft", "Mid", "Fore", "Trim", "Heel", "GM", "Limits", left=(0, 8)
    )
    states = {"": after} if row(before) == row(after) else {"Before": before, "After": after}
    rows = [[label, *row(it)] for label, it in states.items()]
    marks = status_marks(it.status for it in states.values())
    return Table(head, rows, marks, f"Floating position, in {units.name('m')}")


def unmet(answer: Answer, units: Units) -> list[str]:
    """Each limit that the answer does not meet, once."""
    margins = {it.id: it for it in reversed((answer.finish or answer.result).margins) if it.status != PASS}
    return [f"Not met: {limit_words(it, units)}." for it in reversed(margins.values())]


def answer_text(answer: Answer, before: Assessment, units: Units, width: int = 80) -> str:
    ship = answer.result.ship
    title = " · ".join(
        part for part in (ship.name, before.condition.name, f"tables {ship.fingerprint}") if part
    )
    remarks = [*answer.cautions(units), *answer.result.warnings]
    blocks = [
        [title, *textwrap.wrap("   ".join(verdict(answer, units)), width)],
        textwrap.wrap(answer.advice(units), width),
        *([it.title, *it.lines()] for it in (*answer.tables(units), outcome(before, answer.result, units))),
        [line for it in unmet(answer, units) for line in textwrap.wrap(it, width, subsequent_indent="  ")],
        [
            line
            for it in left_out_lines(before.left_out)
            for line in textwrap.wrap(it, width, subsequent_indent="  ")
        ],
        [line for it in remarks for line in textwrap.wrap(f"Warning: {it}", width, subsequent_indent="  ")],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
