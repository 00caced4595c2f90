"""The verdict on a condition, how she floats, and every criterion."""

from collections.abc import Sequence
from copy import copy

from onboard import Assessment
from onboard.margin import FAIL, PASS, UNKNOWN, Criterion, Margin, severity, worst
from onboard.verdict import Verdict as Overall
from onboard.voyage import SETTINGS
from tui.reports.cells import HEAD_STERN, Cell, Number, measure
from tui.reports.paper import Column, Listing, RowMark, Tiles, Verdict
from tui.text.figures import STATUS_WORDS, Units, limit_sign

_MOST_NAMED = 6


def self_test_failed(fault: str) -> Verdict:
    return Verdict(UNKNOWN, "NOT JUDGED", f"The tables fail their self-test: {fault}")


def verdict_of(result: Assessment, units: Units, fault: str = "", measured: Sequence[Margin] = ()) -> Verdict:
    """`fault` is why the self-test failed. `measured` are the margins that the sensors give."""
    if fault:
        return self_test_failed(fault)
    margins = [*result.margins, *measured]
    overall = Overall(margins, result, result.states)
    harbour = ["Sea limits were not checked."] if result.condition.voyage.get("harbour") else []
    if overall.status == PASS:
        detail = (
            f"Closest of {len(margins)} limits: {overall.closest.name}, {units.in_hand(overall.closest)}."
        )
        return Verdict(PASS, overall.headline, " ".join([*harbour, detail]))
    sentences = [
        f"After step {it.step}: {it.closest.name}, {units.in_hand(it.closest).rstrip('.')}."
        for it in result.steps[:-1]
        if it.status == FAIL or (it.status != PASS and result.status == PASS)
    ][:_MOST_NAMED]
    for kind, lead in ((FAIL, "Broken"), (UNKNOWN, "Not judged")):
        found = [it for it in sorted(margins, key=severity) if it.status == kind]
        names = [it.name if it.margin is None else f"{it.name}, {units.in_hand(it)}" for it in found]
        more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        sentences += [f"{lead}: {'; '.join(names[:_MOST_NAMED])}{more}."] if names else []
    # Where the worst margin has no figure, its reason says most: that she sinks, or what is missing.
    first = worst(margins)
    reason = [first.note] if first.margin is None and first.note.endswith(".") else []
    return Verdict(overall.status, overall.headline, " ".join(reason + sentences + harbour))


def as_measured(margin: Margin) -> Margin:
    """Named so that it can stand among those of the declared condition."""
    named = copy(margin)
    name = margin.name if "measured" in margin.name else f"{margin.name}, as measured"
    named.criterion = Criterion(margin.id, name, margin.rule, margin.unit)
    return named


def key_figures(result: Assessment, units: Units) -> Tiles:
    metres = units.name("m")
    drafts = (("aft", result.draft_aft), ("midships", result.draft_mid), ("forward", result.draft_fore))
    heel = Number(units.figure(result.heel, "°"), ("to port", "to starboard"))
    return Tiles(
        [
            ("Displacement", measure(result.displacement, "t", units), units.name("t")),
            *((f"Draft {end}", measure(draft, "m", units), f"{metres} moulded") for end, draft in drafts),
            ("Trim", Number(units.figure(result.trim, "m", 2), HEAD_STERN), metres),
            ("Heel" if result.loll is None else "LOLL", heel, "deg." if heel.value else "degrees"),
            ("GM, fluid", measure(result.gm, "m", units), metres),
        ]
    )


def voyage_rows(result: Assessment) -> list[tuple[str, str]]:
    """The settings that the verdict assumes."""
    words = []
    for key, value in result.condition.voyage.items():
        setting = SETTINGS[key]
        if isinstance(value, bool):
            shown = "yes" if value else "no"
        else:
            shown = ", ".join(value) if isinstance(value, list) else f"{value} {setting.unit}".strip()
        words.append(f"{setting.label}: {shown}")
    return [("Voyage", "; ".join(words))] if words else []


def criteria(margins: Sequence[Margin], units: Units, fault: str = "") -> Listing:
    """In the order of the rules. Tables that fail their self-test meet no limit."""
    rows: list[list[Cell]] = []
    marks: dict[int, RowMark] = {}
    for it in margins:
        status = UNKNOWN if fault else it.status
        if status != PASS:
            marks[len(rows)] = "fail" if status == FAIL else "unknown"
        value, limit, margin = (measure(figure, it.unit, units) for figure in (it.value, it.limit, it.margin))
        sense = limit_sign(it)
        rule = f"{it.rule}; {it.note}" if it.note else it.rule
        rows.append([it.name, rule, value, sense, limit, margin, units.name(it.unit), STATUS_WORDS[status]])
    labels = ("Criterion", "Rule, and where it bites", "Attained", "", "Limit", "Margin", "Unit", "Result")
    return Listing([Column(label, aside=k == 1) for k, label in enumerate(labels)], rows, marks)
