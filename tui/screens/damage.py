"""F8: the damage cases, worst first; and the ship aground or entering dry dock."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical

from draftmark.text import grounding
from draftmark.text.assessment import fate_words, flooding_rows, opening_rows, short_name, stage_table
from draftmark.text.figures import Units
from draftmark.text.typed import worth
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.damage.flooding import Flooding
from onboard.damage.survey import Survey
from onboard.damaged import Damaged, described
from onboard.grounding import Aground, Docking, dock, from_drafts, on_ground
from onboard.grounding.docking import keel_ends
from onboard.margin import PASS, Margin, severity, verdict
from onboard.wording import heel_words
from tui.drawing.flooding import casualty_lines
from tui.drawing.lines import Line, cell, spread, wrapped
from tui.drawing.margins import INKS, SIGNS
from tui.drawing.plot import Curve, Mark, Plot
from tui.screens.base import DeckScreen
from tui.screens.dialogs import Field, Form
from tui.widgets.key_bar import Key
from tui.widgets.listing import Listing
from tui.widgets.readout import CurvePlot, Pager, Readout

_FURTHEST_HEEL = 60
_SHORT = {
    "damage_openings": "Openings",
    "damage_deck": "Deck",
    "damage_range": "Range",
    "damage_gz": "GZ",
    "damage_area": "Area",
}


def case_line(case: Flooding, margins: list[Margin], width: int) -> Line:
    status = verdict(margins)
    ink = "" if status == PASS else f"{INKS[status]} bold"
    fate = fate_words(case, short=True)
    return spread(
        [(f"{SIGNS[status]} ", f"{INKS[status]} bold"), (case.name, ink)], [(f" {fate}", ink)], width
    )


def margin_lines(margins: Sequence[Margin], width: int, units: Units) -> list[Line]:
    """Worst first. Limits that have no figure share one sentence, which says why."""
    lines: list[Line] = []
    said = set()
    for it in sorted(margins, key=severity):
        ink = "" if it.status == PASS else f"{INKS[it.status]} bold"
        sign = (f"{SIGNS[it.status]} ", f"{INKS[it.status]} bold")
        if it.margin is not None:
            name = _SHORT.get(it.id, short_name(it.name)) + (f", {it.flooded:.0f}%" if it.flooded else "")
            lines.append(spread([sign, (name, ink)], [(f" {units.margin_words(it)}", ink)], width))
        elif it.note not in said:
            said.add(it.note)
            first, *rest = wrapped(it.note or it.name, width - 2, ink)
            lines += [[sign, *first], *([("  ", ""), *line] for line in rest)]
    return lines


def pair_lines(rows: Sequence[tuple[str, str]], width: int) -> list[Line]:
    labels = min(max((len(label) for label, _ in rows), default=0) + 1, width // 2)
    lines: list[Line] = []
    for label, figure in rows:
        first, *rest = wrapped(figure, width - labels)
        lines += [
            [(cell(label, labels - 1) + " ", "muted"), *first],
            *([(" " * labels, ""), *it] for it in rest),
        ]
    return lines


def flooded_lines(result: Damaged, width: int, units: Units) -> list[Line]:
    rows = []
    if result.waterline:
        aft, fore, gm = (units.amount(it, "m", 2) for it in (result.draft_aft, result.draft_fore, result.gm))
        rows += [("Drafts", f"{aft} aft, {fore} fore"), ("Heel", heel_words(result.heel)), ("GM upright", gm)]
    rows += flooding_rows(result, units, 2)
    for it in result.spaces:
        sea = "" if it.water is None else f"{units.amount(it.water, 't', 0 if it.water > 10 else 1)}, "
        rows.append((f"  {it.name}", f"{sea}{100 * it.permeability:.0f} % permeability"))
    lines = pair_lines(rows + opening_rows(result, units), width)
    if result.stages:
        header, *body = stage_table(result, units).selected([0, 4, 5, 6]).lines()
        lines += [[], [(header, "muted")], *([(it, "")] for it in body)]
    return lines


def residual_plot(result: Damaged, units: Units) -> Plot:
    floating = result.floating
    if floating is None:
        return Plot(
            [], empty="The ship sinks. There is no GZ curve." if result.outcome == "sinks" else "Not known."
        )
    side, size = floating.side, worth("m", units)
    end = min(side.gz.reach, max(_FURTHEST_HEEL, (side.equilibrium or 0.0) + 25))
    points = [(float(heel), side.gz.at(heel) / size) for heel in range(int(end) + 1)]
    marks = [Mark(side.equilibrium, 0.0, "heel", "accent")] if side.equilibrium else []
    if side.flooding.angle is not None and side.flooding.angle <= end:
        marks.append(Mark(x=side.flooding.angle, label="floods", ink="warn"))
    return Plot([Curve(points)], marks, "°")


Support = Callable[[Condition], Aground | Docking]
_NO_CASES = "The ship has no damage cases, so flooding is not checked. Add [[damage]] to the ship file."
_NO_CURVE = (
    "The booklet has no damage limit curve, so flooding is not checked. Add it to the ship file as "
    "damage_limiting_kg or damage_least_gm."
)


class DamageScreen(DeckScreen):
    DEFAULT_CSS = """
    DamageScreen {
        #picture { height: 8; }
        #list { width: 33; margin-right: 2; }
        #cases { height: 1fr; }
        #limits { height: 2; }
        #curve, #supported { display: none; }
        &.-curve #curve { display: block; }
        &.-curve #figures { display: none; }
        &.-wide #list { width: 44; }
        &.-wide #curve, &.-wide #figures { display: block; }
        &.-wide #figures { margin-right: 2; }
        &.-tall #picture { height: 15; }
        &.-tall #limits { height: 9; }
        #lying { margin-right: 2; }
        &.-no-cases #flooded #cases, &.-no-cases #flooded #curve, &.-no-limits #list { display: none; }
        &.-supported #flooded { display: none; }
        &.-supported #supported { display: block; }
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f", "flooding", "Flooding"),
        Binding("t", "curve", "Curve/figures"),
        Binding("g", "contact", "Aground"),
        Binding("m", "drafts", "By drafts"),
        Binding("d", "dock", "Dry dock"),
    ]
    _seen: tuple[Assessment, Support | None] | None = None
    _support: Support | None = None
    _supported: Aground | Docking | None = None
    _damaged: Damaged | None = None
    _drawn: tuple[object, list[Line]] = (None, [])

    def __init__(self) -> None:
        super().__init__()
        self._cases: list[Flooding] = []
        self._typed: dict[str, Any] = {}
        self._listing = Listing(lambda: self._cases, self._case_line, title=self._count, id="cases")

    def compose_body(self) -> ComposeResult:
        yield Readout(self._picture, self._picture_title, self._picture_note, id="picture")
        with Horizontal(id="flooded"):
            with Vertical(id="list"):
                yield self._listing
                yield Readout(self._limits, self._limits_title, id="limits", grows_to=7)
            yield Pager(self._figures, self._name_of_case, id="figures")
            yield CurvePlot(self._curve, self._curve_title, id="curve")
        with Horizontal(id="supported"):
            yield Pager(self._lying, self._lying_title, id="lying")
            yield Pager(self._remedies, "What to do, and the limits", id="remedies")

    def prepare(self) -> None:
        shown, listing = self.deck.shown, self._listing
        if self._seen != (shown, self._support):
            self._seen = shown, self._support
            picked = listing.current if listing.cursor else None
            self._cases = _cases_of(shown)
            names = [it.name for it in self._cases]
            listing.cursor = names.index(picked.name) if picked and picked.name in names else 0
            self._supported = self._support(shown.condition) if self._support else None
        self.set_class(not self._cases, "-no-cases")
        self.set_class(not (self._cases or any("damage" in it.id for it in shown.margins)), "-no-limits")
        if not self._cases:
            self.remove_class("-curve")
        case = listing.current
        if case is None:
            self._damaged = None
        elif self._damaged is None or self._damaged.flooding is not case:
            self._damaged = described(shown.condition, case)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action == "flooding":
            return self._support is not None
        if action == "curve":
            return self._support is None and bool(self._cases) and not self.has_class("-wide")
        return True

    def keys(self) -> list[Key]:
        return [*super().keys(), *[Key("Tab", "Panel", "tab")] * bool(self._cases or self._support)]

    def _picture_title(self) -> str:
        if self._supported:
            return "IF IN DRY DOCK" if isinstance(self._supported, Docking) else "AGROUND, AS ENTERED HERE"
        return f"IF FLOODED: {self._damaged.name}" if self._damaged else "Intact"

    def _picture_note(self) -> str:
        if self._supported:
            return "the verdict above is for the ship afloat"
        return "not the present condition" if self._damaged else ""

    def _picture(self, width: int, height: int) -> list[Line]:
        shown, size = self.deck.shown, (width, height)
        key = (size, self.plain, shown, self._supported, self._damaged)
        if key != self._drawn[0]:
            aboard, flooding = shown.condition.aboard(), self._damaged and self._damaged.flooding
            if self._supported:
                x = self._supported.x
                lines = casualty_lines(
                    self._supported.lying, aboard, x if x is None else float(x), size, self.plain
                )
            elif self._damaged and flooding:
                lines = casualty_lines(
                    self._damaged, flooding.weights_left(), flooding.case, size, self.plain
                )
            else:
                lines = casualty_lines(shown, aboard, None, size, self.plain)
            self._drawn = key, lines
        return self._drawn[1]

    def _case_line(self, case: Flooding, width: int) -> Line:
        return case_line(case, self.deck.after_self_test(case.margins), width)

    def _count(self) -> str:
        met = sum(verdict(self.deck.after_self_test(it.margins)) == PASS for it in self._cases)
        return f"Cases: {met} of {len(self._cases)} met" if self._cases else "Cases"

    def _limits_title(self) -> str:
        return "Limits of this case" if self._damaged else "Limits"

    def _limits(self, width: int, _height: int) -> list[Line]:
        margins = (
            self._damaged.margins
            if self._damaged
            else [it for it in self.deck.shown.margins if "damage" in it.id]
        )
        return margin_lines(self.deck.after_self_test(margins) if margins else [], width, self.deck.units)

    def _name_of_case(self) -> str:
        return self._damaged.name if self._damaged else "Flooding"

    def _figures(self, width: int, _height: int) -> list[Line]:
        if self._damaged:
            return flooded_lines(self._damaged, width, self.deck.units)
        shown = self.deck.shown
        if not any("damage" in it.id for it in shown.margins):
            return wrapped(_NO_CURVE if shown.ship.is_booklet else _NO_CASES, width, "warn")
        if shown.outside:
            return wrapped(shown.outside.reason, width, "warn")
        source = "the approved limit curve" if shown.ship.is_booklet else "the limit table only"
        return wrapped(f"Damage is checked by {source}, which gives no damaged waterline.", width)

    def _curve_title(self) -> str:
        floating = self._damaged and self._damaged.floating
        return f"GZ to {floating.side.name}, {self.deck.units.name('m')}" if floating else "GZ"

    def _curve(self) -> Plot:
        return residual_plot(self._damaged, self.deck.units) if self._damaged else Plot([], empty="")

    def _lying_title(self) -> str:
        return "When the keel lands" if isinstance(self._supported, Docking) else "The ship aground"

    def _lying(self, width: int, _height: int) -> list[Line]:
        result, units = self._supported, self.deck.units
        if result is None:
            return []
        rows = (
            grounding.docking_rows(result, units)
            if isinstance(result, Docking)
            else grounding.aground_rows(result, units)
        )
        return pair_lines(rows, width)

    def _remedies(self, width: int, _height: int) -> list[Line]:
        result, units = self._supported, self.deck.units
        if result is None:
            return []
        margins = self.deck.after_self_test(result.margins)
        lines = margin_lines([it for it in margins if it.status != PASS], width, units)
        if isinstance(result, Aground) and (rows := grounding.refloating_rows(result, units)):
            lines += [[("Any one of these refloats the ship:", "accent bold")], *pair_lines(rows, width)]
        lines += margin_lines([it for it in margins if it.status == PASS], width, units)
        noted = [it.note for it in result.margins]
        return lines + [
            line for it in result.warnings if it not in noted for line in wrapped(f"⚠ {it}", width, "warn")
        ]

    def _show(self, support: Support | None) -> None:
        """An `InputError` from it is shown in the form, and changes nothing."""
        if support:
            support(self.deck.shown.condition)
        self._support = support
        self.set_class(support is not None, "-supported")
        self.redraw()
        self.set_focus(self.query_one("#remedies") if support else self._listing)
        self.redraw_keys()

    def _ask(
        self, title: str, intro: str, fields: list[Field], support: Callable[..., Aground | Docking]
    ) -> None:
        def accept(answers: dict[str, Any]) -> None:
            self._show(lambda condition: support(condition, *answers.values()))
            self._typed |= answers

        self.app.push_screen(Form(title, fields, accept, intro))

    def action_flooding(self) -> None:
        self._show(None)

    def action_curve(self) -> None:
        self.toggle_class("-curve")
        self.redraw()

    def action_contact(self) -> None:
        typed = self._typed
        fields = [
            Field("x", "Contact at x", typed.get("x"), "m", "forward of the aft perpendicular"),
            Field("y", "From the centreline", typed.get("y", 0.0), "m", "such as 2 S", axis="y"),
            Field("depth", "Depth there", typed.get("depth"), "m", "of water over the ground"),
        ]
        self._ask(
            "Aground",
            "Enter where the keel touches the ground.",
            fields,
            lambda it, x, y, depth: on_ground(it, (x, y), depth),
        )

    def action_drafts(self) -> None:
        report = getattr(self.deck.live, "report", None)
        measured = report and report.measured
        known = (
            {"aft": measured.draft_aft, "fore": measured.draft_fore, "heel": measured.heel or 0.0}
            if measured
            else self._typed
        )
        fields = [
            Field("aft", "Draft aft", known.get("aft"), "m"),
            Field("fore", "Draft forward", known.get("fore"), "m"),
            Field("heel", "Heel", known.get("heel", 0.0), "°", "such as 2 S", axis="y"),
        ]
        intro = "Moulded drafts at the perpendiculars" + (", as the sensors read them." if measured else ".")
        self._ask("Aground, from the drafts", intro, fields, from_drafts)

    def action_dock(self) -> None:
        typed, (aft, fore) = self._typed, keel_ends(self.deck.ship)
        fields = [
            Field("first", "Aftmost block at x", typed.get("first", aft), "m"),
            Field("last", "Foremost block at x", typed.get("last", fore), "m"),
            Field(
                "declivity",
                "Declivity",
                typed.get("declivity", 0.0),
                "m",
                "trim on the blocks, such as 0.3 A",
                axis="trim",
            ),
        ]
        self._ask("Dry dock", "Enter where the keel blocks are.", fields, dock)


def _cases_of(shown: Assessment) -> list[Flooding]:
    """The monitor checks by the limit table, so the cases may have to be floated here."""
    if isinstance(shown.damage, Survey):
        return shown.damage.cases
    return Survey(shown).cases if shown.ship.tables.has("pc/damage") else []
