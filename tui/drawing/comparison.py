"""Two conditions in columns: how the ship floats, each limit, and the weights that differ."""

from draftmark.text.figures import Units
from draftmark.weights import differences
from onboard.assessment import Assessment, Verdict
from onboard.margin import Margin, severity
from onboard.weight import Weight
from tui.deck.state import Deck
from tui.drawing.gauges import attitude
from tui.drawing.lines import Line, Span, cell, heading, wrapped
from tui.drawing.margins import INKS, SIGNS

_FIGURES = (
    ("Displacement", "displacement", "t"),
    ("Draft aft", "draft_aft", "m"),
    ("Draft fore", "draft_fore", "m"),
    ("GM", "gm", "m"),
    ("VCG", "vcg", "m"),
    ("Water", "density", "t/m3"),
)
_COLUMN = 26


def _row(name: str, cells: list[Span], width: int) -> Line:
    return [(cell(name, width - 2 * _COLUMN), ""), *((cell(text, _COLUMN, ">"), ink) for text, ink in cells)]


def _margin_cell(margin: Margin | None, units: Units) -> Span:
    if margin is None:
        return "does not apply", "muted"
    return f"{units.margin_words(margin)[: _COLUMN - 3]} {SIGNS[margin.status]}", INKS[margin.status]


def _weight_cell(weight: Weight, other: Weight, units: Units) -> Span:
    """The weight. If both weigh the same, also the lever that differs most."""
    if not weight.mass:
        return "none", "muted"
    words = units.amount(weight.mass, "t")
    if abs(weight.mass - other.mass) < 5e-4:
        key = max(("lcg", "tcg", "vcg"), key=lambda it: abs(getattr(weight, it) - getattr(other, it)))
        lever = getattr(weight, key)
        side = ("P", "", "S")[(lever > 0) - (lever < 0) + 1] if key == "tcg" else ""
        words += f", {key.upper()} {units.figure(abs(lever) if side else lever, 'm', 2)}{side}"
    return words, ""


def comparison_lines(
    deck: Deck, results: tuple[Assessment, Assessment], names: tuple[str, str], width: int
) -> list[Line]:
    units = deck.units
    margins = [deck.after_self_test(it.margins) for it in results]
    lines = [_row("", [(name, "accent bold") for name in names], width)]
    for name, result, found in zip(names, results, margins, strict=True):
        it = Verdict(found, result, () if deck.fault else result.states)
        lines[-1:-1] = wrapped(f"{SIGNS[it.status]} {name}: {it.headline}", width, f"{INKS[it.status]} bold")
    for name, key, unit in _FIGURES:
        decimals = 3 if key == "density" else None
        lines.append(
            _row(name, [(units.amount(getattr(it, key), unit, decimals), "") for it in results], width)
        )
    for gauges in zip(*(attitude(it, units) for it in results), strict=True):
        lines.append(_row(gauges[0].title.capitalize(), [(it.words, it.ink) for it in gauges], width))
    changed = differences(results[0].condition, results[1].condition)
    lines.append(heading("Weights that differ", width, "" if changed else "none"))
    lines += [
        _row(name, [_weight_cell(one, other, units), _weight_cell(other, one, units)], width)
        for name, one, other in changed
    ]
    lines.append(heading("Limits", width))
    by_id = [{it.id: it for it in each} for each in margins]
    for id, name in {it.id: it.name for it in sorted(margins[0] + margins[1], key=severity)}.items():
        lines.append(_row(name, [_margin_cell(each.get(id), units) for each in by_id], width))
    return lines
