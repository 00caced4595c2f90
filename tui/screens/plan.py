"""F6: ask what to do next, and try the answer as a what-if."""

from dataclasses import dataclass, field, replace
from threading import Event
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.message import Message

from draftmark.planning.answer import Answer
from draftmark.planning.question import Question
from draftmark.planning.trials import Abandoned, assessed, copy_for_ship, copy_of_ship, until, up_to
from draftmark.planning.wording import NEAREST, outcome, unmet, verdict
from draftmark.text.figures import Units
from draftmark.text.table import Table, aligned
from draftmark.text.typed import worth
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.margin import FAIL, PASS, UNKNOWN
from tui.drawing.lines import Line, cell, heading, wrapped
from tui.drawing.margins import INKS, SIGNS, margin_bars
from tui.drawing.plot import Curve, Mark, Plot
from tui.screens.base import DeckScreen
from tui.screens.dialogs import Form
from tui.screens.plan_forms import AIDS, Aid, Answers
from tui.widgets.listing import Listing
from tui.widgets.readout import CurvePlot, Pager, Readout
from tui.widgets.ship_view import ShipView


def remark(words: str, width: int, ink: str = "warn", sign: str = "!") -> list[Line]:
    lines = wrapped(words, width, ink, "  ")
    return [[(f"{sign} {lines[0][0][0][2:]}", ink)], *lines[1:]]


def _table(it: Table, width: int) -> list[Line]:
    """Names give way before figures do."""
    rows = it.headings() + it.texts()
    over = max(map(len, aligned(rows, it.align))) - width
    names = [n for n, side in enumerate(it.align) if side == "<"]
    if over > 0 and names:
        widest = max(names, key=lambda n: max(len(row[n]) for row in rows))
        room = max(max(len(row[widest]) for row in rows) - over, 6)
        for row in rows:
            row[widest] = cell(row[widest], room).rstrip()
    head, *body = aligned(rows, it.align)
    lines: list[Line] = [heading(it.title, width), [(head, "muted")]]
    return lines + [
        [(line, f"{INKS[it.marks[k]]} bold" if k in it.marks else "")] for k, line in enumerate(body)
    ]


def answer_lines(
    answer: Answer,
    before: Assessment,
    units: Units,
    width: int,
    self_test_passed: bool = True,
    confirmed: bool = True,
) -> list[Line]:
    """After a failed self-test, nothing is shown as met.

    Nor is it unless `confirmed`: sensors that are in use agree with the weights that the answer starts from.
    """
    status = answer.overall.status
    status = status if answer.reached or status != PASS else UNKNOWN
    head, margin = verdict(answer, units)
    if not self_test_passed:
        status, head, margin = UNKNOWN, "NOT CHECKED", "the self-test failed; do not trust this advice"
    elif status == PASS and not confirmed:
        status, head = UNKNOWN, "NOT CHECKED, since the sensors do not confirm the entered weights"
    lead = "" if head == NEAREST else "With this advice: "
    lines = remark(f"{lead}{head}; {margin}.", width, f"{INKS[status]} bold", SIGNS[status])
    lines += wrapped(answer.advice(units), width, "bold")
    lines += [line for words in answer.cautions(units) for line in remark(words, width)]
    for it in (*answer.tables(units), outcome(before, answer.result, units)):
        lines += [[], *_table(it, width)]
    rest = [line for words in unmet(answer, units) for line in remark(words, width, "bad bold", SIGNS[FAIL])]
    rest += [line for words in answer.result.warnings for line in remark(words, width, "muted")]
    return [*lines, [], *rest] if rest else lines


def course_plot(answer: Answer | None, units: Units) -> Plot:
    """The drafts and GM through a sequence or a voyage."""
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


ROOMY = 134  # columns from which the questions and the limits stand beside an answer
INTRO = (
    "Choose a question with Enter, or by its letter. Every answer is checked against all limits. "
    "The condition does not change. Press T to try an answer as a what-if, then W to use it."
)
LIVE = "Advice uses the entered weights. If the sensors disagree, correct the weights first."


@dataclass
class Enquiry:
    """A question put about one condition, and what has come of it so far.

    `before` and `answer` are about a copy of the ship. `advised` is the answer's condition for the ship itself.
    """

    aid: Aid
    question: Question
    condition: Condition
    stop: Event = field(default_factory=Event)
    before: Assessment | None = None
    answer: Answer | None = None
    advised: Condition | None = None
    refusal: str = ""


class PlanScreen(DeckScreen):
    DEFAULT_CSS = """
    PlanScreen {
        #aids { height: 9; }
        #right, #limits, #course, ShipView { display: none; }
        &.-asked #right { display: block; }
        &.-asked #left { display: none; }
        &.-asked.-roomy {
            #left { display: block; width: 50; margin-right: 2; }
            #intro { display: none; }
            #limits { display: block; }
        }
        &.-tall.-drawn ShipView { display: block; height: 12; }
        &.-asked.-tall.-course #course { display: block; height: 12; }
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t", "try_it", "Try as a what-if"),
        Binding("r", "again", "Calculate again"),
        Binding("e", "edit", "Edit the question"),
        Binding("x,backspace", "close", "Close"),
        Binding("enter", "choose", "Ask"),
        *(Binding(aid.key, f"ask('{aid.key}')", show=False) for aid in AIDS),
    ]

    class Answered(Message):
        """The worker has finished."""

    def __init__(self) -> None:
        super().__init__()
        self.enquiry: Enquiry | None = None
        self._typed: dict[str, Answers] = {}

    def compose_body(self) -> ComposeResult:
        self._aids = Listing(lambda: AIDS, self._aid_row, title="What do you want to know?", id="aids")
        self._pager = Pager(self._answer, self._title, self._note, id="answer")
        with Horizontal():
            with Vertical(id="left"):
                yield self._aids
                yield Readout(self._intro, id="intro")
                yield Readout(self._limits, "Limits with this advice", id="limits")
            with Vertical(id="right"):
                yield self._pager
                yield ShipView(lambda: self.answer.result if self.answer else self.deck.shown)
                yield CurvePlot(
                    lambda: course_plot(self.answer, self.deck.units),
                    "Drafts and GM",
                    self._axes,
                    id="course",
                )

    @property
    def answer(self) -> Answer | None:
        return self.enquiry.answer if self.enquiry else None

    @property
    def tried(self) -> bool:
        """Whether the condition on the screen is the answer's own."""
        return self.enquiry is not None and self.deck.condition is self.enquiry.advised

    @property
    def stale(self) -> bool:
        return (
            self.enquiry is not None and self.deck.condition is not self.enquiry.condition and not self.tried
        )

    def prepare(self) -> None:
        self.set_class(self.enquiry is not None, "-asked")
        self.set_class(self.app.size.width >= ROOMY, "-roomy")
        answer = None if self.stale else self.answer
        self.set_class(bool(answer and answer.course()), "-course")
        self.set_class(bool(answer and not answer.course()), "-drawn")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "try_it":
            return self.answer is not None and not (self.stale or self.tried)
        if action == "again":
            return self.stale
        if action == "choose":
            return self.enquiry is None
        return self.enquiry is not None or action not in ("edit", "close")

    @staticmethod
    def _aid_row(aid: Aid, width: int) -> Line:
        about = aid.about if width > 70 else ""
        return [
            (f"{aid.key.upper()} ", "accent bold"),
            (cell(aid.title, 15), "bold"),
            (about.rstrip("."), ""),
        ]

    def _intro(self, width: int, height: int) -> list[Line]:
        return [[], *wrapped(INTRO, width, "muted")]

    def _title(self) -> str:
        return self.enquiry.aid.title if self.enquiry else ""

    def _note(self) -> str:
        if not self.tried:
            return "advice only; nothing is changed"
        return "in the what-if; W keeps or discards it" if self.deck.what_if else "now the ship's condition"

    def _axes(self) -> str:
        course = self.answer.course() if self.answer else None
        return f"{self.deck.units.name('m')}, against {course.unit}" if course else ""

    def _limits(self, width: int, height: int) -> list[Line]:
        if self.answer is None or self.stale:
            return []
        margins = self.deck.after_self_test(self.answer.result.margins)
        return margin_bars(margins, (width, height), self.deck.units, self.plain, terse=True)

    def _answer(self, width: int, height: int) -> list[Line]:
        enquiry = self.enquiry
        if enquiry is None:
            return []
        if self.stale:
            return remark(
                "The condition has changed since you asked. Press R to calculate again.", width, "warn bold"
            )
        if enquiry.refusal:
            return remark(f"{enquiry.refusal} Press E to edit the question.", width, "bad bold", "✖")
        if enquiry.answer is None or enquiry.before is None:
            return wrapped("Calculating. You can use the other screens. Press X to stop.", width, "muted")
        deck = self.deck
        lines = answer_lines(
            enquiry.answer, enquiry.before, deck.units, width, not deck.fault, self._confirmed
        )
        return [*remark(LIVE, width), *lines] if deck.live else lines

    @property
    def _confirmed(self) -> bool:
        """Of the real ship, also in a what-if."""
        live = self.deck.live
        return not live or bool(live.report and all(it.id != "comparison" for it in live.report.margins))

    def on_listing_chosen(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        self.action_ask(AIDS[self._aids.cursor].key)

    def action_edit(self) -> None:
        if self.enquiry:
            self.action_ask(self.enquiry.aid.key)

    def action_ask(self, key: str) -> None:
        aid = next(it for it in AIDS if it.key == key)
        self._aids.cursor = AIDS.index(aid)

        def accept(answers: Answers) -> None:
            question = aid.question(answers, self.deck)
            self._typed[key] = {name: it for name, it in answers.items() if name != "step"}
            self._start(aid, question)

        def show() -> None:
            last = self._typed.get(key, {})
            fields = [replace(it, value=last.get(it.key, it.value)) for it in aid.fields(self.deck)]
            needed = [n for n, it in enumerate(fields) if it.value in (None, "") and not it.optional]
            form = Form(aid.title, fields, accept, aid.about)
            form.ends_at = lambda name, _: name not in [it.key for it in fields[: max(needed, default=0)]]
            self.app.push_screen(form)

        self.terminal.attempt(show)

    def action_again(self) -> None:
        if self.enquiry:
            self._start(self.enquiry.aid, self.enquiry.question)

    def action_close(self) -> None:
        self._abandon()
        self.redraw()
        self.set_focus(self._aids)

    def action_try_it(self) -> None:
        if self.enquiry and (answer := self.answer):
            advised = self.enquiry.advised = copy_for_ship(answer.whole, self.deck.ship)
            self.deck.start_what_if(advised, f"try the advice: {self.enquiry.aid.title.lower()}")
            self.deck.show_step(max(answer.condition.steps, default=0) if answer.finish else None)
            self.terminal.say("Every screen now shows this what-if. Press W to keep or discard it.")

    def _abandon(self) -> None:
        if self.enquiry:
            self.enquiry.stop.set()
        self.enquiry = None

    def _start(self, aid: Aid, question: Question) -> None:
        self._abandon()
        enquiry = self.enquiry = Enquiry(aid, question, self.deck.condition)
        self._pager.top = 0
        self.run_worker(lambda: self._work(enquiry), thread=True)
        self.redraw()
        self.set_focus(self._pager)

    def _work(self, enquiry: Enquiry) -> None:
        """In a thread of its own, which also loads the solver. It changes nothing but the enquiry."""
        from draftmark.planning.asking import ask

        step = enquiry.question.step
        try:
            condition = copy_for_ship(enquiry.condition, copy_of_ship(enquiry.condition.ship))
            with until(enquiry.stop):
                enquiry.before = assessed(condition if step is None else up_to(condition, step))
                enquiry.answer = ask(condition, enquiry.question)
        except Abandoned:
            return
        except InputError as error:
            enquiry.refusal = error.problem[:1].upper() + error.problem[1:]
        except Exception as error:  # a fault in an aid must not take the alarms down with it
            enquiry.refusal = f"No advice can be given: the program failed ({error!r}). Please report it."
        self.post_message(self.Answered())

    def on_plan_screen_answered(self) -> None:
        self.redraw()

    def on_resize(self) -> None:
        self.prepare()

    def on_unmount(self) -> None:
        self._abandon()
