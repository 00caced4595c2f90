"""Margins as bars. The sign and the words say what the colour says."""

from collections.abc import Sequence

from draftmark.text.figures import Units
from onboard.margin import FAIL, PASS, UNKNOWN, Margin, severity
from tui.drawing.lines import Line, cell, spread

SIGNS = {PASS: "✔", FAIL: "✖", UNKNOWN: "?"}
INKS = {PASS: "good", FAIL: "bad", UNKNOWN: "warn"}
_WORDS = 20


def bar(share: float, width: int, ink: str, plain: bool = False) -> Line:
    """Filled from the left. Anything above nothing shows."""
    filled = min(max(round(share * width), share > 0), width)
    full, empty = "#." if plain else "━─"
    return [(full * filled, ink), (empty * (width - filled), "rule")]


def margin_line(margin: Margin, width: int, units: Units, plain: bool = False) -> Line:
    """The bar is the margin as a share of the limit."""
    ink = INKS[margin.status]
    names = min(max(width - _WORDS - 12, 8), 34)
    room = width - names - 3
    line = [(f"{SIGNS[margin.status]} ", f"{ink} bold")]
    line.append((cell(margin.name, names) + " ", "" if margin.status == PASS else f"{ink} bold"))
    if margin.margin is None:
        return [*line, (cell(units.margin_words(margin), room), ink)]
    words = units.margin_words(margin)
    if margin.status == FAIL and width < 60:
        return spread([line[0], (margin.name, "bad bold")], [(f" {words}", "bad bold")], width)
    length = max(room - max(_WORDS, len(words)) - 1, 0)
    if margin.status == PASS:
        return [*line, *bar(margin.reserve, length, ink, plain), (cell(words, room - length, ">"), "")]
    return [
        *line,
        (cell("BROKEN", length, "^"), "bad bold reverse"),
        (cell(words, room - length, ">"), "bad bold"),
    ]


def _terse_line(margin: Margin, width: int, units: Units, plain: bool) -> Line:
    """A limit that is met, in a narrow panel: its figure gives up decimals to leave room for the name."""
    names = min(width - 23, 34)
    wordings = [units.amount(margin.margin, margin.unit, decimals) for decimals in (None, 2, 1, 0)]
    if not margin.margin or margin.margin < 1:
        wordings[2:] = [units.figure(margin.margin, margin.unit, 3)]
    most = 6 + units.imperial  # "ft" is a letter longer than "m"
    words = next(
        (it for it in wordings if len(it) <= most and (it.strip("0.°%m ") or it == wordings[0])), wordings[0]
    )
    words = f" margin {words}"
    lead = [(f"{SIGNS[PASS]} ", "good bold"), (cell(margin.name, names) + " ", "")]
    return spread(
        [*lead, *bar(margin.reserve, width - names - 11 - most, "good", plain)], [(words, "")], width
    )


def margin_bars(
    margins: Sequence[Margin], size: tuple[int, int], units: Units, plain: bool = False, terse: bool = False
) -> list[Line]:
    """Worst first, as many as fit. One that is not met is never left out without a word."""
    width, height = size
    # Rounded, lest two that are all but equal change places with every reading.
    ordered = sorted(margins, key=lambda it: (severity(it)[0], round(it.reserve, 3)))
    lines = [
        (_terse_line if terse and width < 60 and it.status == PASS else margin_line)(it, width, units, plain)
        for it in ordered[:height]
    ]
    if 1 < height < len(ordered) and ordered[height].status != PASS:
        rest = [margin for margin in ordered[height - 1 :] if margin.status != PASS]
        lines[-1] = [
            (f"{SIGNS[rest[0].status]} and {len(rest)} more not met", f"{INKS[rest[0].status]} bold")
        ]
    return lines
