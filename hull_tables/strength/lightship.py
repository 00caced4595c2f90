"""The lightship along the ship: from a table, from items, between two ends, or as a standard shape."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np

from draftmark.files.headings import Field
from draftmark.files.tables import Table
from draftmark.files.units import MASS
from hull_tables.arrays import Floats
from hull_tables.booklet.conventions import apply_statements, positions, refuse_unapplied_units
from hull_tables.booklet.headings import along_ship
from hull_tables.booklet.layout import Kind, locate, settle_columns
from hull_tables.booklet.model import Booklet, label
from hull_tables.booklet.selection import Exclusions
from hull_tables.booklet.unused import figure_rows, settle_and_account, titles_of
from hull_tables.ship_file.booklet import BookletKeys, Source
from hull_tables.ship_file.strength import PER_METRE
from hull_tables.strength.buoyancy import Buoyancy, fewest_edges, regrouped, to_millimetres
from onboard.errors import InputError
from onboard.strength.beam import trapezoid

_SHEAR_ERROR = 2e-4  # of the lightship's mass
_MOST_PIECES = 48


@dataclass(frozen=True)
class Pieces:
    """Rows of aft, fore, mass, the mass's moment about the piece's middle, and y. Ends that meet are a point."""

    rows: Floats

    @classmethod
    def spread(cls, aft: float, fore: float, mass: float, centre: float, y: float = 0.0) -> Self:
        aft, fore = trapezoid(aft, fore, centre)
        return cls(np.array([[aft, fore, mass, mass * (centre - (aft + fore) / 2), y]]))

    @classmethod
    def between(cls, edges: Floats, masses: Floats, skews: Floats, y: float = 0.0) -> Self:
        return cls(np.column_stack([edges[:-1], edges[1:], masses, skews, np.full(len(masses), y)]))

    @classmethod
    def joined(cls, parts: "list[Pieces]") -> Self:
        return cls(np.concatenate([part.rows for part in parts]))

    @property
    def mass(self) -> float:
        return float(self.rows[:, 2].sum())

    @property
    def centre(self) -> float:
        aft, fore, mass, skew, _ = self.rows.T
        return float((mass * (aft + fore) / 2 + skew).sum()) / self.mass

    def _aft_of(self, xs: Floats) -> tuple[Floats, Floats]:
        """The mass aft of each x, and its moment about the origin."""
        masses, moments = np.zeros((2, len(xs)))
        for aft, fore, mass, skew, _ in self.rows:
            length = fore - aft
            u = np.clip((xs - aft) / length, 0, 1)
            part = u * (mass + 6 * (u - 1) * skew / length)
            masses += part
            moments += part * aft + u * u * (mass * length / 2 + skew * (4 * u - 3))
        return masses, moments

    def fewer(self, exact_at: Floats) -> "Pieces":
        """Few enough for a board. Shear and bending stay exact at `exact_at`; every y must be the same."""
        is_point = self.rows[:, 1] - self.rows[:, 0] < 0.002
        if len(self.rows) <= _MOST_PIECES or is_point.all():
            return self
        spread = Pieces(self.rows[~is_point])
        ends = spread.rows[:, :2].ravel()
        inside = exact_at[(ends.min() < exact_at) & (exact_at < ends.max())]
        edges = np.unique(to_millimetres([ends.min() - 5e-4, *ends, *inside, ends.max() + 5e-4]))
        masses, moments = (np.diff(it) for it in spread._aft_of(edges))
        skews = moments - masses * (edges[:-1] + edges[1:]) / 2
        kept = fewest_edges(edges, masses, skews, _SHEAR_ERROR * self.mass, _MOST_PIECES)
        kept = sorted({*kept, *np.searchsorted(edges, inside).tolist()})
        merged = Pieces.between(edges[kept], *regrouped(edges, kept, masses, skews), self.rows[0, 4])
        return Pieces.joined([merged, Pieces(self.rows[is_point])])

    def brought_to(self, mass: float, centre: float, y: float) -> "Pieces":
        """Each piece scaled by a factor that varies in a straight line along the ship."""
        aft, fore, masses, skews, _ = self.rows.T
        arms = (aft + fore) / 2 - centre
        moments = masses * arms + skews
        matrix = [[masses.sum(), masses @ arms], [moments.sum(), moments @ arms]]
        if abs(np.linalg.det(matrix)) < 1e-4 * (mass * (fore.max() - aft.min())) ** 2 + 1e-12:
            rows = self.rows * [1, 1, mass / self.mass, mass / self.mass, 0]
            return Pieces(rows + np.array([1, 1, 0, 0, 0]) * (centre - self.centre) + [0, 0, 0, 0, y])
        level, tilt = np.linalg.solve(matrix, [mass, 0.0])
        factors = level + tilt * arms
        return Pieces(np.column_stack([aft, fore, masses * factors, skews * factors, np.full(len(aft), y)]))


def standard_shape(buoyancy: Buoyancy, draft: float, mass: float, centre: float, y: float) -> Pieces:
    """Half lies as the buoyancy does at this draft; half is a trapezoid over the length that keeps the LCG."""
    aft, fore = float(buoyancy.edges[0]), float(buoyancy.edges[-1])
    volumes, skews = buoyancy.upright(draft)
    scale = mass / 2 / volumes.sum()
    like_hull = Pieces.between(buoyancy.edges, volumes * scale, skews * scale, y)
    other_centre = 2 * centre - like_hull.centre
    if not aft + (fore - aft) / 4 < other_centre < fore - (fore - aft) / 4:
        return Pieces.spread(aft, fore, mass, centre, y)
    return Pieces.joined([like_hull, Pieces.spread(aft, fore, mass / 2, other_centre, y)])


# The table of a distribution, checked against the lightship's weight and centre.

MOST_MASS, _MOST_CENTRE = 0.01, 0.005  # how far the table may miss: of the mass, and of Lpp
_MOST_ROWS = 5000
_LOADS = "load|ordinate|mass per metre|weight per metre|mass per length|weight per length|mass per m|weight per m|t/m"


_FIELDS = {
    "aft": along_ship("aft|aft end|x aft|from|x from|start|x start|x min|x1"),
    "fore": along_ship("fore|fore end|fwd|fwd end|forward|x fore|x fwd|to|x to|end|x end|x max|x2"),
    "lcg": along_ship("lcg|xg|centre|center"),
    "x": along_ship("x|position"),
    "mass": Field(MASS, "mass|weight|waight|масса"),
    "load": Field(PER_METRE, f"{_LOADS}|mass|weight|w"),
}
_KIND = Kind("lightship distributions", _FIELDS, (), wants=(("lcg", "x"),))
_LAYOUT = "Use the headings aft, fore and weight (and lcg, if known), or x and load, in t/m."


def read_distribution(booklet: Booklet, given: str | Source, mass: float, lcg: float, tcg: float) -> Pieces:
    """A booklet's own origin holds for this table too, unless only the ship file's agrees with the LCG."""
    source = Source(file=given) if isinstance(given, str) else given
    table = _table(booklet, source)
    reach = _MOST_CENTRE * booklet.size.lpp
    try:
        pieces = _pieces(booklet, source, table, mass)
        if abs(pieces.centre - lcg) > reach:
            plain = _pieces(replace(booklet, keys=BookletKeys(hydrostatics="")), source, table, mass)
            pieces = plain if abs(plain.centre - lcg) <= reach else pieces
    except InputError as error:
        raise error.at(table.sheet.file, table.sheet.place()) from None
    found = f"{pieces.mass:.2f} t at x {pieces.centre:.3f} m"
    stated = f"{mass:.2f} t at {lcg:.3f} m"
    if abs(pieces.mass - mass) > MOST_MASS * mass or abs(pieces.centre - lcg) > reach:
        raise table.sheet.error(
            f"the distribution sums to {found}, but [lightship] says {stated}. "
            "Correct the one that is wrong; check the table's units and the origin of its x."
        )
    said = f"Lightship distribution: {label(table.sheet)}, {len(table.rows)} rows, {found}."
    if abs(pieces.mass - mass) > 2e-4 * mass or abs(pieces.centre - lcg) > 0.005:
        said += f" That differs from the entered {stated}, so it is scaled to that."
    booklet.note(said)
    return pieces.brought_to(mass, lcg, tcg)


def _table(booklet: Booklet, source: Source) -> Table:
    book = booklet.book(source.file)
    sheets = [book.sheet(name) for name in ([source.sheet] if source.sheet or not book.names else book.names)]
    found = []
    for sheet in sheets:
        if not Exclusions.of(source, sheet.name).whole and (table := locate(sheet, source, _KIND)):
            settle_columns(booklet, table, source, _KIND)
            keys = set(table.columns)
            if keys & {"mass", "load"} and (keys >= {"aft", "fore"} or "x" in keys):
                found.append(table)
    if len(found) > 1:
        raise InputError("several of its sheets hold a distribution. Name one as `sheet`.", book.path)
    if not found:
        raise InputError(f"has no lightship distribution. {_LAYOUT}", book.path, sheets[0].place())
    table = found[0]
    titles = titles_of(booklet, source, table)
    settle_columns(booklet, table, apply_statements(booklet, source, table, titles), _KIND)
    refuse_unapplied_units(booklet, table, titles)
    table.rows = figure_rows(booklet, source, table, every_figure=True)
    settle_and_account(booklet, source, table, _KIND)
    if not 0 < len(table.rows) <= _MOST_ROWS:
        raise table.sheet.error(f"has {len(table.rows)} rows of weights. Give from 1 to {_MOST_ROWS}.")
    return table


def _column(booklet: Booklet, source: Source, table: Table, key: str) -> Floats:
    """Only an lcg may be blank, and is then nan."""
    if key not in table.columns:
        return np.full(len(table.rows), np.nan)
    column = table.columns[key]
    readings = [table.reading(row, column) for row in table.rows]
    values = [it.value if it else None for it in readings]
    if _FIELDS[key].axis:
        values = positions(booklet, source, column, "x", readings)[0]
    for row, value in zip(table.rows, values, strict=True):
        if (value is None and key != "lcg") or abs(value or 0) > 1e7:
            raise table.sheet.error(f"{column} has no usable figure. Fill it in.", row)
    return np.array(values, float)


def _pieces(booklet: Booklet, source: Source, table: Table, mass: float) -> Pieces:
    column = partial(_column, booklet, source, table)
    if {"aft", "fore"} <= set(table.columns):
        aft, fore = np.sort([column("aft"), column("fore")], axis=0)
        masses = column("mass") if "mass" in table.columns else column("load") * (fore - aft)
        centres = np.where(np.isnan(column("lcg")), (aft + fore) / 2, column("lcg"))
        for k in np.flatnonzero((centres < aft) | (centres > fore)):
            raise table.sheet.error("the lcg does not lie between aft and fore. Correct it.", table.rows[k])
        pieces = Pieces.joined([Pieces.spread(*it) for it in zip(aft, fore, masses, centres, strict=True)])
    else:
        key = "load" if "load" in table.columns else "mass"
        xs, figures = column("x"), column(key)
        if xs[0] > xs[-1]:
            xs, figures = xs[::-1], figures[::-1]
        if len(xs) < 2 or (np.diff(xs) < 0).any():
            raise table.sheet.error("its x values are not in order. Give two rows or more, in order.")
        pieces = _from_ordinates(xs, figures)
        # A bare "weight" beside x may be for each metre or for each station. The total weight shows which.
        if key == "mass" and (
            table.columns[key].heading.unit or abs(figures.sum() - mass) < abs(pieces.mass - mass)
        ):
            pieces = _from_stations(xs, figures)
    if pieces.mass <= 0:
        raise table.sheet.error(f"its weights add up to 0. {_LAYOUT}")
    return pieces


def _from_ordinates(xs: Floats, loads: Floats) -> Pieces:
    lengths = np.diff(xs)
    return Pieces.between(xs, lengths * (loads[:-1] + loads[1:]) / 2, np.diff(loads) * lengths**2 / 12)


def _from_stations(xs: Floats, masses: Floats) -> Pieces:
    """Each mass lies evenly about its x, halfway to its nearer neighbour."""
    gaps = np.diff(xs)
    halves = np.minimum(np.append(gaps, gaps[-1]), np.insert(gaps, 0, gaps[0])) / 2
    return Pieces.joined(
        [Pieces.spread(x - h, x + h, m, x) for x, h, m in zip(xs, halves, masses, strict=True)]
    )
