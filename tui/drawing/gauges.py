"""Drafts, trim, heel and GM, in figures large enough to read from across the room."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from draftmark.text.figures import DASH, Units
from onboard.assessment import Assessment
from onboard.wording import side_name
from tui.deck.state import Deck
from tui.drawing.lines import Line, beside, cell, width_of

if TYPE_CHECKING:
    from onboard.monitor.report import Measured


_DOTS = {
    "0": "### #.# #.# #.# ###",
    "1": "##. .#. .#. .#. ###",
    "2": "### ..# ### #.. ###",
    "3": "### ..# ### ..# ###",
    "4": "#.# #.# ### ..# ..#",
    "5": "### #.. ### ..# ###",
    "6": "### #.. ### #.# ###",
    "7": "### ..# ..# ..# ..#",
    "8": "### #.# ### #.# ###",
    "9": "### #.# ### ..# ###",
    "-": ".. .. ## .. ..",
    ".": ". . . . #",
}
_HALVES = {"..": " ", "#.": "▀", ".#": "▄", "##": "█"}
_SEGMENTS = {
    "0": (" _ ", "| |", "|_|"),
    "1": ("   ", "  |", "  |"),
    "2": (" _ ", " _|", "|_ "),
    "3": (" _ ", " _|", " _|"),
    "4": ("   ", "|_|", "  |"),
    "5": (" _ ", "|_ ", " _|"),
    "6": (" _ ", "|_ ", "|_|"),
    "7": (" _ ", "  |", "  |"),
    "8": (" _ ", "|_|", "|_|"),
    "9": (" _ ", "|_|", " _|"),
    "-": ("  ", "__", "  "),
    ".": (" ", " ", "o"),
}
ROWS = {False: 3, True: 5}  # by `double`


def _glyph(sign: str, double: bool, plain: bool) -> list[str]:
    rows = _DOTS[sign].split()
    if double:
        return [row.replace(".", "  ").replace("#", "██") for row in rows]
    if plain:
        return list(_SEGMENTS[sign])
    rows.insert(0, "." * len(rows[0]))
    return ["".join(_HALVES[a + b] for a, b in zip(*rows[k : k + 2], strict=True)) for k in (0, 2, 4)]


@lru_cache(64)
def large(figure: str, double: bool = False, plain: bool = False) -> tuple[str, ...]:
    """Rows of characters for a figure made of digits, a point and dashes."""
    glyphs = [_glyph(sign, double, plain) for sign in figure]
    return tuple(" ".join(parts) for parts in zip(*glyphs, strict=True))


WORDS, LARGE, DOUBLE = range(3)
_UNMEASURED = "NOT MEASURED"
# The sizes of the drafts and GM, and of trim and heel, in the order in which they are tried.
_SIZES = ((DOUBLE, DOUBLE), (DOUBLE, LARGE), (DOUBLE, WORDS), (LARGE, LARGE), (LARGE, WORDS))


class Gauge(NamedTuple):
    """`widest` is the figure that room is kept for, so that nothing moves during a loading."""

    title: str
    figure: str
    unit: str
    caption: str
    widest: str
    ink: str = ""
    caption_ink: str = "bold"

    @property
    def words(self) -> str:
        if self.figure == DASH:
            return "not known"
        if not self.figure.strip("0."):
            return self.caption
        return f"{self.figure}{'' if self.unit == '°' else ' '}{self.unit} {self.caption}".strip()


def attitude(result: Assessment, units: Units, measured: "Measured | None" = None) -> list[Gauge]:
    """Trim and heel."""
    trim = (measured or result).trim
    heel = result.heel if measured is None or measured.heel is None else measured.heel
    end = side = ""
    if trim is not None:
        level = not round(units.convert(trim, "m"), 2)
        end = "even keel" if level else "by stern" if trim > 0 else "by head"
    if heel is not None:
        side = "upright" if abs(heel) < 0.05 else f"to {side_name(heel)}"
    lolls = result.loll is not None
    return [
        Gauge("TRIM", units.figure(trim and abs(trim), "m", 2), units.name("m"), end, "0.00"),
        Gauge(
            "LOLL" if lolls else "HEEL",
            units.figure(heel and abs(heel), "°"),
            "°",
            side,
            "0.0",
            "bad" * lolls,
        ),
    ]


def drafts(result: Assessment, units: Units, measured: "Measured | None" = None) -> list[Gauge]:
    """Moulded, each with what the nearest marks read."""
    ship = result.ship
    widest = units.figure(1.15 * ship.summer_draft, "m", 2)
    read: list[list[float]] = [[], [], []]
    if water := measured or result.waterline:
        for x, y, z in (it.at for it in ship.marks):
            read[min(max(int(3 * x / ship.lpp), 0), 2)].append(water.draft_at(x, y) - z)
    source = measured or result
    moulded = source.draft_aft, source.draft_mid, source.draft_fore
    return [
        Gauge(
            title,
            units.figure(draft, "m", 2),
            units.name("m"),
            f"marks {units.figure(sum(marks) / len(marks), 'm', 2)}" if marks else "",
            widest,
            caption_ink="muted",
        )
        for title, draft, marks in zip(("AFT", "MID", "FORE"), moulded, read, strict=True)
    ]


def _tile(gauge: Gauge, size: int, rows: int, plain: bool) -> tuple[list[Line], int]:
    double = size == DOUBLE
    figure = large("-.--" if gauge.figure == DASH else gauge.figure, double, plain)
    width = max(len(figure[0]), len(large(gauge.widest, double, plain)[0]), 12)
    lines: list[Line] = [[(gauge.title, f"{gauge.ink or 'accent'} bold"), (f" {gauge.unit}", "muted")]]
    lines += [[] for _ in range(rows - len(figure))]
    lines += [[(row, gauge.ink)] for row in figure]
    return [*lines, [(cell(gauge.caption, width), gauge.caption_ink)]], width


def _in_words(gauges: list[Gauge], rows: int) -> tuple[list[Line], int]:
    lines: list[Line] = []
    for gauge in gauges:
        words = gauge.words if rows > 3 else gauge.words.replace("starboard", "stbd")
        lines += [[(gauge.title, f"{gauge.ink or 'accent'} bold")], [(words, f"{gauge.ink} bold")]]
        lines += [[]] * (rows > 3)
    return [[], *lines] if rows > 3 else lines, max(17 if rows > 3 else 15, *map(width_of, lines))


def _spaced(tiles: list[tuple[list[Line], int]], width: int, least: int) -> list[Line] | None:
    gap, spare = divmod(width - sum(size for _, size in tiles), len(tiles) - 1)
    if gap < least:
        return None
    return beside([(lines, size + min(gap + (k < spare), 14)) for k, (lines, size) in enumerate(tiles)])


def gauge_lines(
    main: list[Gauge], trim_and_heel: list[Gauge], size: tuple[int, int], plain: bool
) -> list[Line]:
    """`main` is the three drafts and GM. In a narrow panel the gauges take six lines."""
    width, height = size
    for first, second in _SIZES:
        rows = ROWS[first == DOUBLE]
        if rows + 2 <= height:
            tiles = [_tile(it, first, rows, plain) for it in main]
            middle = (
                [_tile(it, second, rows, plain) for it in trim_and_heel]
                if second
                else [_in_words(trim_and_heel, rows)]
            )
            if lines := _spaced(
                [*tiles[:3], *middle, tiles[3]], width, 2 + (first == DOUBLE) + 2 * (second == DOUBLE)
            ):
                return lines
    below = summary_line(trim_and_heel)
    lines = _spaced([_tile(it, LARGE, 3, plain) for it in main], width, 2) if height >= 5 else None
    if lines:
        return [*lines, below]
    *three, gm = main
    doubt: list[Line] = [[(_UNMEASURED, "bold")]] * (three[0].caption == _UNMEASURED)
    return [summary_line([it._replace(caption="") for it in three], "  "), *doubt, summary_line([gm]), below]


def summary_line(gauges: list[Gauge], gap: str = "   ") -> Line:
    line: Line = []
    for gauge in gauges:
        words = gauge.words or f"{gauge.figure} {gauge.unit}"
        line += [(f"{gauge.title} ", gauge.ink or "accent"), (words, f"{gauge.ink} bold"), (gap, "")]
    return line[:-1]


def _gm_gauge(deck: Deck) -> Gauge:
    """Drafts say nothing of the height of G, so GM is labelled for what it is."""
    gm, units, report = deck.gm, deck.units, deck.report
    caption, ink = "calculated", ""
    if report and report.unexplained.significant:
        caption, ink = "worst case", "warn"
    elif report and report.gm_confirmed:
        caption = "confirmed"
    elif report and report.gm_source != caption:
        caption, ink = f"by {report.gm_source.removesuffix(' period')}", "warn"
    if gm is not None and gm < 0:
        caption, ink = f"{'MAY BE ' * (caption == 'worst case')}NEGATIVE", "bad"
    notable = ink or (report and report.gm_confirmed)
    return Gauge(
        "GM", units.figure(gm, "m", 2), units.name("m"), caption, "0.00", ink, "bold" if notable else "muted"
    )


def gauges_of(deck: Deck) -> tuple[list[Gauge], list[Gauge]]:
    """As `gauge_lines` takes them. On a live screen, a draft that no sensor gives never looks measured."""
    shown, units, measured = deck.shown, deck.units, deck.report.measured if deck.report else None
    main = drafts(shown, units, measured)
    if deck.live and not deck.what_if and measured is None:
        main = [it._replace(caption=_UNMEASURED, ink="muted", caption_ink="bold") for it in main]
    return [*main, _gm_gauge(deck)], attitude(shown, units, measured)
