"""Reads a booklet's Bonjean table: a row of drafts or stations over a block of areas."""

import re
from dataclasses import dataclass

import numpy as np

from draftmark.files.cells import side_named
from draftmark.files.headings import AXES, Field, read_heading
from draftmark.files.sheets import Row, Sheet, column_letter
from draftmark.files.tables import is_total, origin_x
from draftmark.files.units import LENGTH, parse_number, split_number, words
from hull_tables.arrays import Floats
from hull_tables.booklet.conventions import is_words
from hull_tables.booklet.headings import line, trim_in, unread_attitude
from hull_tables.booklet.model import Booklet, label
from hull_tables.booklet.selection import Exclusions, is_marked
from hull_tables.booklet.statements import statements
from hull_tables.booklet.unused import REMARK, REPEAT, UNNEEDED
from hull_tables.booklet.usage import MARKED, unwanted_hint
from hull_tables.encoding import grid_section, json_section
from hull_tables.ship_file.strength import BonjeanSource
from hull_tables.strength.buoyancy import Buoyancy, HeelTable

_FIELDS = {
    "draft": Field(LENGTH, "draft|draught|t|waterline|wl|z|осадка"),
    "x": Field(LENGTH, "x|station|frame|position", axis="x"),
}
_LEAST, _MOST = 3, 1000  # stations, and drafts
_STORED_DRAFTS = 97
_SAMPLES = 40  # for each strip


@dataclass(frozen=True)
class BonjeanTable:
    """`areas` are whole sections in m2, for (rising drafts, rising xs). `aft` and `fore` are the hull's ends."""

    sheet: Sheet
    xs: Floats
    drafts: Floats
    areas: Floats
    aft: float
    fore: float

    def buoyancy(self, edges: Floats, depth: float) -> Buoyancy:
        """Straight between drafts, as by hand. Along the ship, the curve of areas is faired without overshoot."""
        from scipy.interpolate import PchipInterpolator

        drafts = np.linspace(self.drafts[0], self.drafts[-1], _STORED_DRAFTS)
        areas = np.stack([np.interp(drafts, self.drafts, column) for column in self.areas.T], axis=-1)
        lengths = np.diff(edges)[:, None]
        arms = lengths * ((np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5)
        places = np.clip((edges[:-1] + edges[1:])[:, None] / 2 + arms, self.xs[0], self.xs[-1])
        slices = PchipInterpolator(self.xs, areas, axis=1)(places) * lengths / _SAMPLES
        upright = HeelTable(0.0, drafts, slices.sum(axis=-1), (slices * arms).sum(axis=-1))
        return Buoyancy(edges, [upright], closed=bool(drafts[-1] > 0.999 * depth))

    def printed(self) -> dict[str, bytes]:
        """As many of its stations and drafts as fit a page, for `show` and the master's booklet."""
        rows, columns = (
            np.unique(np.linspace(0, len(axis) - 1, most).round().astype(int))
            for axis, most in ((self.drafts, 41), (self.xs, 26))
        )
        return {
            "pc/bonjean": grid_section([self.drafts[rows]], self.areas[np.ix_(rows, columns)], smooth=False),
            "pc/bonjean/stations": json_section({"stations": [{"x": round(x, 3)} for x in self.xs[columns]]}),
        }


def read_bonjean(booklet: Booklet, given: str | BonjeanSource) -> BonjeanTable:
    source = BonjeanSource(file=given) if isinstance(given, str) else given
    whole = booklet.book(source.file).sheet(source.sheet)
    excluded = Exclusions.of(source, whole.name)
    sheet = excluded.without_rows(whole)
    booklet.usage.use(sheet)
    block = _block(sheet, excluded)
    source = _with_statements(booklet, source, sheet, block, _account(booklet, whole, block, excluded))
    heads = np.array(list(block.heads.values()))
    sides = np.array([_side(sheet, row, block.side) for row in block.rows])
    cells = np.array([[_area(sheet, row, k) for k in block.heads] for row in block.rows])
    unit = _length_unit(booklet, source, sheet, block)
    across = source.across or _across(booklet, heads * unit, sides * unit, sheet, block)
    xs, drafts, cells = (sides, heads, cells.T) if across == "drafts" else (heads, sides, cells)
    xs = _in_ships_axes(booklet, source, xs * (source.x_scale or unit))
    drafts = drafts * unit - booklet.keel_thickness * (
        (source.draft_from or booklet.keys.draft_from) == "keel"
    )
    cells = cells[np.ix_(np.argsort(drafts), np.argsort(xs))]
    xs, drafts = np.sort(xs), np.sort(drafts)
    if min(np.diff(xs).min(), np.diff(drafts).min()) < 1e-4:
        raise sheet.error("a station or a draft appears twice. Keep one.")
    lpp = booklet.size.lpp
    if not (-0.25 * lpp <= xs[0] <= 0.11 * lpp and 0.89 * lpp <= xs[-1] <= 1.25 * lpp):
        raise sheet.error(
            f"its stations run from x {xs[0]:g} to {xs[-1]:g} m, which is not the ship's length. "
            "Give their `x_origin`; "
            "if they are numbers of stations or frames, give their spacing as `x_scale`; and say with `across` "
            'whether the top row holds "drafts" or "stations".'
        )
    cells = _filled(sheet, cells, xs, drafts)
    ends = xs[0], xs[-1]
    if source.cells == "volumes":
        areas = cells * unit**3 / np.gradient(xs)
        ends = 1.5 * xs[0] - xs[1] / 2, 1.5 * xs[-1] - xs[-2] / 2
    else:
        areas = cells * unit**2 * (2 if source.cells == "half-areas" else 1)
    if areas[0].any():  # down to the keel, or as far as the first two drafts point
        growth = max((areas[1] - areas[0]).sum() / (drafts[1] - drafts[0]), 1e-9)
        keel = 0.0 if drafts[0] > 1e-3 else drafts[0] - min(max(areas[0].sum() / growth, 0.01), drafts[-1])
        drafts, areas = np.insert(drafts, 0, keel), np.insert(areas, 0, 0.0, axis=0)
    booklet.note(
        f"Bonjean table: {label(sheet)}: {source.cells} at {len(xs)} stations from x {xs[0]:.2f} to {xs[-1]:.2f} m, "
        f"for drafts up to {drafts[-1]:.2f} m, with the {across} across the top."
    )
    return BonjeanTable(sheet, xs, drafts, areas, float(ends[0]), float(ends[1]))


def _head(text: str) -> float | None:
    """The figure in a heading such as "2.5", "x 12.0" or "WL 3 m"."""
    figures = [figure for part in text.replace("=", " ").split() if (figure := split_number(part)[0])]
    return parse_number(figures[0], "," if "," in figures[0] else ".") if len(figures) == 1 else None


@dataclass(frozen=True)
class _Block:
    """`heads` are the header's figures by column, and `side` is the column that holds the other axis."""

    header: Row
    heads: dict[int, float]
    side: int
    rows: list[Row]


def _block(sheet: Sheet, excluded: Exclusions) -> _Block:
    """Of several columns before the figures, such as a station's number and its x, the x counts."""
    for at, header in enumerate(sheet.rows):
        unwanted = {k for k in range(len(header.cells)) if excluded.has_column(k, header.text(k))}
        figures = {k: _head(header.text(k)) for k in range(1, len(header.cells)) if k not in unwanted}
        heads = {k: figure for k, figure in figures.items() if figure is not None}
        if len(heads) < _LEAST or _is_marked(header):
            continue
        first, below = min(heads), sheet.rows[at + 1 :]
        before = [k for k in range(first) if k not in unwanted]
        filled = [k for k in before if any(split_number(row.text(k))[0] for row in below)] or [0]
        side = next((k for k in filled if words(header.text(k))[:1] == ["x"]), filled[-1])
        if sheet.is_number(header.cell(side)):
            break
        rows = [row for row in below if split_number(row.text(side))[0] and not _is_marked(row)]
        if not (_LEAST <= len(rows) <= _MOST and len(heads) <= _MOST):
            raise sheet.error(
                f"has {len(rows)} rows of {len(heads)} areas. Give {_LEAST} to {_MOST} of each."
            )
        for row in rows:
            for k in range(first, len(row.cells)):
                if (
                    k not in heads
                    and split_number(row.text(k))[0]
                    and not excluded.has_column(k, header.text(k))
                ):
                    raise sheet.error(
                        f"column {column_letter(k)} holds a figure, but its heading is not a draft or an x. "
                        "Correct the heading, or look for an extra comma. "
                        + unwanted_hint(f"column {column_letter(k)}"),
                        row,
                    )
        sheet.learn_decimal(cell for row in rows for cell in row.cells)
        return _Block(header, heads, side, rows)
    raise sheet.error(
        'has no Bonjean table. Write "x" and then the drafts in the top row, and under it for each station '
        "its x and its areas."
    )


def _is_marked(row: Row) -> bool:
    """Frames are often numbered like #12, and that is no mark."""
    return is_marked(row) and not re.fullmatch(r"# ?-?[0-9]+|#\w*", row.texts()[0])


def _account(booklet: Booklet, sheet: Sheet, block: _Block, excluded: Exclusions) -> list[Row]:
    """Records how the sheet is used, and returns its titles."""
    usage, header, titles = booklet.usage, block.header, []
    usage.use(sheet, [header, *block.rows], [block.side, *block.heads])
    used = {row.number for row in (header, *block.rows)}
    for row in sheet.rows:
        if row.number in used:
            continue
        if excluded.has_row(row) or (_is_marked(row) and not is_words(row)):
            usage.skip_row(sheet, row, MARKED)
        elif all(row.text(k) == header.text(k) for k in block.heads):
            usage.skip_row(sheet, row, REPEAT)
        elif is_total(row.texts()[0]):
            usage.skip_row(sheet, row, "a total")
        elif row.number > header.number and sum(_head(row.text(k)) is not None for k in block.heads) > 1:
            fault = (
                f"it has figures, but no x or draft in column {column_letter(block.side)}. Give it one; "
                "if it is another header, join the two tables side by side."
            )
            usage.skip_row(sheet, row, fault, stops=True)
        else:
            usage.skip_row(sheet, row, REMARK)
            titles.append(row)
    for k in range(max(len(row.cells) for row in (header, *block.rows))):
        cells = [row.text(k) for row in block.rows if row.text(k)]
        text = header.text(k) or "".join(cells[:1])
        if text and excluded.has_column(k, header.text(k)):
            usage.skip_column(sheet, k, text, MARKED)
        elif 2 * sum(side_named(it) in AXES["x"] for it in cells) > len(cells):
            usage.skip_column(
                sheet, k, text, "its letters may give the side of x. Write x with a sign.", True
            )
        elif text:
            usage.skip_column(sheet, k, text, UNNEEDED)
    return titles


def _with_statements(
    booklet: Booklet, source: BonjeanSource, sheet: Sheet, block: _Block, titles: list[Row]
) -> BonjeanSource:
    """With the sign and the drafts that the sheet states. Its origin and units show in its figures."""
    stated: dict[str, str] = {}
    for row in (*titles, block.header):
        text = row.text(block.side) if row is block.header else line(sheet, row)
        trim = trim_in(text, 1.0)
        if (trim and trim.value) or unread_attitude(text, upright=True):
            fault = "it gives a trim or a heel, but a Bonjean table is for the upright ship on an even keel."
            booklet.usage.drop_row(sheet, row, fault, stops=True)
        for key, value, _ in statements(text, _FIELDS):
            if key in ("x_positive", "draft_from") and getattr(source, key) is None:
                if stated.setdefault(key, value) != value:
                    raise sheet.error(f"its titles disagree. Give {key} in the ship file.", row)
                booklet.usage.use(sheet, [row])
    return source.model_copy(update=stated)


def _side(sheet: Sheet, row: Row, column: int) -> float:
    return sheet.number(row, column) or 0.0


def _area(sheet: Sheet, row: Row, column: int) -> float:
    value = sheet.number(row, column) if row.text(column).strip("-–—") else None
    if value is not None and not 0 <= value < 1e7:
        raise sheet.error(f"{value:g} in column {column_letter(column)} cannot be right. Correct it.", row)
    return np.nan if value is None else value


def _length_unit(booklet: Booklet, source: BonjeanSource, sheet: Sheet, block: _Block) -> float:
    """The unit of x and the drafts; areas are in its square."""
    declared = booklet.units(source).get("length")
    written = [word for word in words(block.header.text(block.side))[1:] if LENGTH.factor(word)]
    unit = source.units.get("length") or (written[0] if written else declared or "m")
    factor = LENGTH.factor(unit)
    if factor is None:
        raise sheet.error(LENGTH.refusal(unit), block.header)
    return factor


def _across(booklet: Booklet, heads: Floats, sides: Floats, sheet: Sheet, block: _Block) -> str:
    """Stations span the ship's length and drafts do not; failing that, the corner names the first column."""
    is_long = [np.ptp(it) > 0.7 * booklet.size.lpp for it in (heads, sides)]
    if is_long[0] != is_long[1]:
        return "stations" if is_long[0] else "drafts"
    corner = read_heading(block.header.text(block.side), _FIELDS)
    if corner is None:
        raise sheet.error('say what its top row holds, with across = "drafts" or "stations".', block.header)
    return "drafts" if corner.key == "x" else "stations"


def _in_ships_axes(booklet: Booklet, source: BonjeanSource, xs: Floats) -> Floats:
    origin = next(it for it in (source.x_origin, booklet.keys.x_origin, "ap") if it is not None)
    positive = (
        source.x_positive or booklet.keys.x_positive or ("aft" if origin == "fp" and xs.mean() > 0 else "")
    )
    return origin_x(origin, booklet.size.lpp) + (-xs if positive == "aft" else xs)


def _filled(sheet: Sheet, cells: Floats, xs: Floats, drafts: Floats) -> Floats:
    """A blank is dry under a station's first area, and beyond its last is over the deck."""
    cells = cells.copy()
    largest = np.nanmax(cells, initial=0.0)
    if not largest:
        raise sheet.error("holds no areas. Fill them in.")
    for x, column in zip(xs, cells.T, strict=True):
        known = np.isfinite(column)
        column[:] = np.interp(drafts, drafts[known], column[known], left=0.0) if known.any() else 0.0
        for k in np.flatnonzero(np.diff(column) < -0.002 * largest):
            raise sheet.error(
                f"at x {x:.2f} m the figure falls from {column[k]:g} to {column[k + 1]:g} between the drafts "
                f"{drafts[k]:g} and {drafts[k + 1]:g} m. One of the two is wrong: correct it."
            )
    return cells
