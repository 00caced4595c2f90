"""Reads the table of a lightship's distribution, and holds it against her stated mass and centre."""

from dataclasses import replace
from functools import partial

import numpy as np

from hull_tables.booklet.conventions import positions
from hull_tables.booklet.heeding import heed, refuse_unheeded_units
from hull_tables.booklet.keys import BookletKeys, Source
from hull_tables.booklet.layout import Kind, locate, settle_columns
from hull_tables.booklet.marks import Marks
from hull_tables.booklet.study import Study, label
from hull_tables.booklet.unused import figure_rows, settle_and_account, titles_of
from hull_tables.geometry.solid import Floats
from hull_tables.reading.headings import Field
from hull_tables.reading.tables import Table
from hull_tables.reading.units import LENGTH, MASS
from hull_tables.strength.lightship import Pieces
from hull_tables.strength.measures import PER_METRE
from onboard.errors import InputError

MOST_MASS, MOST_CENTRE = 0.01, 0.005  # how far the table may miss: of the mass, and of Lpp
_MOST_ROWS = 5000
_LOADS = "load|ordinate|mass per metre|weight per metre|mass per length|weight per length|mass per m|weight per m|t/m"


def _along(names: str) -> Field:
    return Field(LENGTH, names, axis="x", small=True)


_FIELDS = {
    "aft": _along("aft|aft end|x aft|from|x from|start|x start|x min|x1"),
    "fore": _along("fore|fore end|fwd|fwd end|forward|x fore|x fwd|to|x to|end|x end|x max|x2"),
    "lcg": _along("lcg|xg|centre|center"),
    "x": _along("x|position"),
    "mass": Field(MASS, "mass|weight|waight|масса"),
    "load": Field(PER_METRE, f"{_LOADS}|mass|weight|w"),
}
_KIND = Kind("lightship distributions", _FIELDS, (), wants=(("lcg", "x"),))
_LAYOUT = "Head its columns aft, fore and mass (and lcg, if known); or x and load, in t/m."


def read_distribution(study: Study, given: str | Source, mass: float, lcg: float, tcg: float) -> Pieces:
    """A booklet's own origin holds for this table too, unless only the ship file's agrees with her LCG."""
    source = Source(file=given) if isinstance(given, str) else given
    table = _table(study, source)
    reach = MOST_CENTRE * study.size.lpp
    try:
        pieces = _pieces(study, source, table, mass)
        if abs(pieces.centre - lcg) > reach:
            plain = _pieces(replace(study, keys=BookletKeys(hydrostatics="")), source, table, mass)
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
        said += f" That differs from the stated {stated}, to which it is scaled."
    study.note(said)
    return pieces.brought_to(mass, lcg, tcg)


def _table(study: Study, source: Source) -> Table:
    book = study.book(source.file)
    sheets = [book.sheet(name) for name in ([source.sheet] if source.sheet or not book.names else book.names)]
    found = []
    for sheet in sheets:
        if not Marks.of(source, sheet.name).whole and (table := locate(sheet, source, _KIND)):
            settle_columns(study, table, source, _KIND)
            keys = set(table.columns)
            if keys & {"mass", "load"} and (keys >= {"aft", "fore"} or "x" in keys):
                found.append(table)
    if len(found) > 1:
        raise InputError("several of its sheets hold a distribution. Name one as `sheet`.", book.path)
    if not found:
        raise InputError(f"has no lightship distribution. {_LAYOUT}", book.path, sheets[0].place())
    table = found[0]
    titles = titles_of(study, source, table)
    settle_columns(study, table, heed(study, source, table, titles), _KIND)
    refuse_unheeded_units(study, table, titles)
    table.rows = figure_rows(study, source, table, every_figure=True)
    settle_and_account(study, source, table, _KIND)
    if not 0 < len(table.rows) <= _MOST_ROWS:
        raise table.sheet.error(f"has {len(table.rows)} rows of weights. Give from 1 to {_MOST_ROWS}.")
    return table


def _column(study: Study, source: Source, table: Table, key: str) -> Floats:
    """Only an lcg may be blank, and is then nan."""
    if key not in table.columns:
        return np.full(len(table.rows), np.nan)
    column = table.columns[key]
    readings = [table.reading(row, column) for row in table.rows]
    values = [it.value if it else None for it in readings]
    if _FIELDS[key].axis:
        values = positions(study, source, column, "x", readings)[0]
    for row, value in zip(table.rows, values, strict=True):
        if (value is None and key != "lcg") or abs(value or 0) > 1e7:
            raise table.sheet.error(f"{column} holds no usable figure. Fill it in.", row)
    return np.array(values, float)


def _pieces(study: Study, source: Source, table: Table, mass: float) -> Pieces:
    column = partial(_column, study, source, table)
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
            raise table.sheet.error("its x does not run one way. Give two rows or more, in order.")
        pieces = _from_ordinates(xs, figures)
        # A bare "weight" beside x may be for each metre or for each station. Her mass tells which.
        if key == "mass" and (
            table.columns[key].heading.unit or abs(figures.sum() - mass) < abs(pieces.mass - mass)
        ):
            pieces = _from_stations(xs, figures)
    if pieces.mass <= 0:
        raise table.sheet.error(f"its weights sum to nothing. {_LAYOUT}")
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
