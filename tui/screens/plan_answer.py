"""An answer of the planning aids, as the lines and curves of the Plan screen."""

from onboard.assessment import Assessment
from onboard.margin import FAIL, PASS, UNKNOWN
from tui.deck.typed import worth
from tui.drawing.lines import Line, cell, heading, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.drawing.plot import Curve, Mark, Plot
from tui.planning import text
from tui.planning.answer import Answer, Table
from tui.text.figures import STATUS_WORDS, Units, table


def remark(words: str, width: int, ink: str = "warn", sign: str = "!") -> list[Line]:
    lines = wrapped(words, width, ink, "  ")
    return [[(f"{sign} {lines[0][0][0][2:]}", ink)], *lines[1:]]


def _table(it: Table, width: int) -> list[Line]:
    """Names give way before figures do."""
    rows = [list(row) for row in it.rows]
    over = max(map(len, table(rows, it.align))) - width
    names = [n for n, side in enumerate(it.align) if side == "<"]
    if over > 0 and names:
        widest = max(names, key=lambda n: max(len(row[n]) for row in rows))
        room = max(max(len(row[widest]) for row in rows) - over, 6)
        for row in rows:
            row[widest] = cell(row[widest], room).rstrip()
    head, *body = table(rows, it.align)
    inks = {STATUS_WORDS[status]: f"{INKS[status]} bold" for status in (FAIL, UNKNOWN)}
    lines: list[Line] = [heading(it.title, width), [(head, "muted")]]
    return lines + [[(line, inks.get(row[-1], ""))] for line, row in zip(body, rows[1:], strict=True)]


def answer_lines(
    answer: Answer,
    before: Assessment,
    units: Units,
    width: int,
    vouched: bool = True,
    confirmed: bool = True,
) -> list[Line]:
    """Without `vouched`, as after a failed self-test, nothing is shown as met.

    Nor is it unless `confirmed`: sensors that are in use agree with the weights that the answer starts from.
    """
    status = answer.overall.status
    status = status if answer.reached or status != PASS else UNKNOWN
    head, margin = text.verdict(answer, units)
    if not vouched:
        status, head, margin = UNKNOWN, "NOT JUDGED", "the self-test failed; do not rely on this advice"
    elif status == PASS and not confirmed:
        status, head = UNKNOWN, "NOT JUDGED, since the sensors do not confirm the typed weights"
    lead = "" if head == text.NEAREST else "With this advice: "
    lines = remark(f"{lead}{head}; {margin}.", width, f"{INKS[status]} bold", SIGNS[status])
    lines += wrapped(answer.advice(units), width, "bold")
    lines += [line for words in answer.cautions(units) for line in remark(words, width)]
    for it in (*answer.tables(units), text.outcome(before, answer.result, units)):
        lines += [[], *_table(it, width)]
    rest = [
        line for words in text.unmet(answer, units) for line in remark(words, width, "bad bold", SIGNS[FAIL])
    ]
    rest += [line for words in answer.result.warnings for line in remark(words, width, "muted")]
    return [*lines, [], *rest] if rest else lines


def course_plot(answer: Answer | None, units: Units) -> Plot:
    """Her drafts and GM through a sequence or a voyage."""
    course = answer.course() if answer else None
    if course is None:
        return Plot([])
    metre = worth("m", units)
    curves = [
        Curve(points, ink, label, dashed)
        for name, label, ink, dashed in (
            ("draft_aft", "aft", "accent", False),
            ("draft_fore", "fore", "water", True),
            ("gm", "GM", "good", False),
        )
        if (
            points := [
                (at, getattr(it, name) / metre) for at, it in course.states if getattr(it, name) is not None
            ]
        )
    ]
    broken = [at for at, it in course.states if it.status != PASS]
    return Plot(curves, [Mark(x=at, label="not met", ink="bad") for at in broken[:1]])
