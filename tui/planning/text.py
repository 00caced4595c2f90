"""An answer as plain text, in the parts that the command line and the Plan screen share."""

import textwrap

from onboard.assessment import Assessment
from onboard.margin import PASS
from onboard.wording import heel_words
from tui.planning import wording
from tui.planning.answer import Answer, Table
from tui.text.assessment import left_out_lines
from tui.text.figures import STATUS_WORDS, Units, table

NEAREST = "NOT REACHED"


def verdict(answer: Answer, units: Units) -> tuple[str, str]:
    """The heading, and the margin that decides it. What is only the nearest never reads as a plain pass."""
    overall = answer.overall
    closest = wording.limit_words(overall.closest, units)
    if overall.status != PASS:
        return overall.headline, closest
    if answer.reached:
        return overall.headline, f"closest: {closest}"
    return NEAREST, f"for the nearest, {overall.headline}"


def outcome(before: Assessment, after: Assessment, units: Units) -> Table:
    """How she floats without the advice, and with it."""

    def row(label: str, it: Assessment) -> list[str]:
        drafts = [units.figure(draft, "m", 2) for draft in (it.draft_aft, it.draft_mid, it.draft_fore)]
        heel = heel_words(it.heel) if it.heel is None else wording.short_heel(it.heel, it.gm)
        figures = [*drafts, wording.short_trim(it.trim, units), heel, units.figure(it.gm, "m", 2)]
        return [label, units.figure(it.displacement, "t"), *figures, STATUS_WORDS[it.status]]

    head = ["", f"Displ., {units.name('t')}", "Aft", "Mid", "Fore", "Trim", "Heel", "GM", "Limits"]
    old, new = row("Before", before), row("After", after)
    rows = [head, ["", *new[1:]]] if old[1:] == new[1:] else [head, old, new]
    return Table(f"How she floats, in {units.name('m')}", rows, "<>>>>>>><")


def unmet(answer: Answer, units: Units) -> list[str]:
    """Each limit that the answer does not meet, once."""
    margins = {it.id: it for it in reversed((answer.finish or answer.result).margins) if it.status != PASS}
    return [f"Not met: {wording.limit_words(it, units)}." for it in reversed(margins.values())]


def answer_text(answer: Answer, before: Assessment, units: Units, width: int = 80) -> str:
    ship = answer.result.ship
    title = " · ".join(
        part for part in (ship.name, before.condition.name, f"tables {ship.fingerprint}") if part
    )
    remarks = [*answer.cautions(units), *answer.result.warnings]
    blocks = [
        [title, *textwrap.wrap("   ".join(verdict(answer, units)), width)],
        textwrap.wrap(answer.advice(units), width),
        *(
            [it.title, *table(it.rows, it.align)]
            for it in (*answer.tables(units), outcome(before, answer.result, units))
        ),
        [line for it in unmet(answer, units) for line in textwrap.wrap(it, width, subsequent_indent="  ")],
        [
            line
            for it in left_out_lines(before.left_out)
            for line in textwrap.wrap(it, width, subsequent_indent="  ")
        ],
        [line for it in remarks for line in textwrap.wrap(f"Warning: {it}", width, subsequent_indent="  ")],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
