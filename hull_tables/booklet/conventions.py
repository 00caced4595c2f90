"""A table's origin, signs and other conventions: declared, stated in the sheet, and checked against its figures."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from draftmark.files.headings import Heading
from draftmark.files.sheets import Row
from draftmark.files.tables import Column, Reading, Table, origin_x, signed
from draftmark.files.units import split_number
from hull_tables.arrays import Floats
from hull_tables.booklet.headings import FRESH, SALT, line
from hull_tables.booklet.model import Booklet, Page
from hull_tables.booklet.statements import FRESH_WATER, Statement, statements
from hull_tables.ship_file.booklet import Source, SpaceSource
from hull_tables.ship_file.names import side_in_name
from onboard.condition import SEA_WATER
from onboard.errors import InputError

# Origin and signs: the table's own keys count first, then its headings, then the keys of [booklet].

_TRIM_WAYS = {"stern": "aft", "head": "forward"}
ORIGIN_NAMES = {"ap": "the aft perpendicular", "fp": "the forward perpendicular", "midships": "midships"}


def trim_by_stern(
    booklet: Booklet, source: Source, reading: Reading, heading: Heading | None = None
) -> float:
    written = heading.positive if heading and heading.positive in ("aft", "forward") else None
    positive = (
        _TRIM_WAYS.get(source.trim_positive or "")
        or written
        or _TRIM_WAYS[booklet.keys.trim_positive or "stern"]
    )
    return round(-signed(reading, positive), 6) + 0.0


def is_unsigned(
    booklet: Booklet, source: Source, column: Column, axis: str, readings: Sequence[Reading | None]
) -> bool:
    """Whether a column is from midships or the centreline, and nothing says which way is positive."""
    origins = (source.x_origin, column.heading.origin, booklet.keys.x_origin, "ap")
    origin = next(it for it in origins if it is not None)
    central = axis == "y" or abs(origin_x(origin, booklet.size.lpp) / booklet.size.lpp - 0.5) < 0.1
    given = (
        any(getattr(keys, f"{axis}_positive") for keys in (source, booklet.keys)) or column.heading.positive
    )
    return central and not given and not any(it.toward for it in readings if it)


def positions(
    booklet: Booklet, source: Source, column: Column, axis: str, readings: Sequence[Reading | None]
) -> tuple[list[float | None], str]:
    """A column of x or y in the project's axes, and in words how it was taken."""
    heading = column.heading
    lettered = any(it.toward for it in readings if it)
    ways = ("starboard", "port") if axis == "y" else ("forward", "aft")
    own, common = (getattr(keys, f"{axis}_positive") for keys in (source, booklet.keys))
    positive = own or (heading.positive if heading.positive in ways else None) or common
    bare = [it for it in readings if it and it.value and not it.toward]
    if lettered and bare and not positive:
        raise InputError(
            f"{column} has letters for the direction, but {bare[0].value:g} has none. "
            f'Add the letter, or say what a plain figure means with {axis}_positive = "{ways[0]}".'
        )
    origin: str | float = 0.0
    said = "by letters" if lettered else f"positive {'to ' * (axis == 'y')}{positive or ways[0]}"
    if axis == "x":
        choices = (source.x_origin, heading.origin, booklet.keys.x_origin, "midships" if lettered else "ap")
        origin = next(it for it in choices if it is not None)
        if origin == "fp" and not (positive or lettered):
            raise InputError(
                f'{column} is from the forward perpendicular. Add x_positive = "aft" or "forward".'
            )
        said = f"from {ORIGIN_NAMES[origin] if isinstance(origin, str) else f'x {origin:g} m'}, {said}"
    start = origin_x(origin, booklet.size.lpp)
    return [start + signed(it, positive or ways[0]) if it else None for it in readings], said


# What the titles and notes of a sheet state.

_BRACKISH = 1.01  # t/m3: lighter water is called fresh

Stated = list[tuple[Row | None, Statement]]
"""With the row that states it; None for the sheet's name."""


def is_words(row: Row) -> bool:
    """Whether a row is a title or a note, and no row of figures."""
    figures = [bool(split_number(text)[0]) for text in row.texts()]
    return 2 * sum(figures) <= len(figures) and not figures[0]


def heading_rows(table: Table, above: bool = False) -> list[Row]:
    """The further lines of a header: short words under it, and if asked for, the line `above`."""
    below = (row for row in table.sheet.rows if row.number > table.header.number)
    rows = [*table.above[-1:] * above, *itertools.takewhile(is_words, below)]
    return [row for row in rows if all(len(it) < 25 and not split_number(it)[0] for it in row.texts())]


def apply_statements(booklet: Booklet, source: Source, table: Table, titles: list[Row]) -> Source:
    """Puts origins and signs into the columns' headings, and returns the source with the rest of it."""
    sheet, fields = table.sheet, table.fields
    stated: Stated = [(None, it) for it in statements(sheet.name or "", fields)]
    under = heading_rows(table)
    spread = {row.number for row in under if row.filled() != [0]}
    stated += [
        (row, it) for row in titles if row.number not in spread for it in statements(line(sheet, row), fields)
    ]
    headed: Stated = []
    for key, column in table.columns.items():
        title = " ".join([column.title, *(row.text(column.position) for row in under)])
        own: Stated = [(table.header, it) for it in statements(title, fields, key)]
        headed += own
        axis = fields[key].axis
        if axis in ("x", "y"):
            about = own + [it for it in stated if key in it[1].about or not it[1].about]
            heading = column.heading
            origin = heading.origin or _one(booklet, source, table, about, "x_origin" * (axis == "x"))
            positive = heading.positive or _one(booklet, source, table, about, f"{axis}_positive")
            table.columns[key] = column._replace(heading=heading._replace(origin=origin, positive=positive))
    keys = ["draft_from", "draft_at"] if "draft" in table.columns else []
    keys += ["density"] if table.columns.keys() & {"displacement", "tpc", "mct"} else []
    keys += [] if "trim" in table.columns and table.columns["trim"].heading.positive else ["trim_positive"]
    update = {key: value for key in keys if (value := _one(booklet, source, table, headed + stated, key))}
    return source.model_copy(update=update | {"units": _units(booklet, source, table, stated) | source.units})


def _one(booklet: Booklet, source: Source, table: Table, stated: Stated, key: str) -> Any:
    """What the sheet says for a key. A heading overrules a title, and two titles must agree."""
    found = [(row, it.value) for row, it in stated if it.key == key]
    headed = [it for it in found if it[0] is table.header]
    if not found or getattr(source, key) is not None:
        return None
    if key == "density":
        found = _densities(booklet, found, headed)
    elif headed:
        found = headed
    for row, value in found:
        if value != found[0][1]:
            first, second = (f'"{it}"' if isinstance(it, str) else f"{it:g}" for it in (found[0][1], value))
            fault = (
                f"the sheet says both {key} = {first} and {key} = {second}. "
                "Add the right one to its table in the ship file."
            )
            raise table.sheet.error(fault, row)
    booklet.usage.use(table.sheet, [row for row, _ in found if row])
    return found[0][1]


def _densities(
    booklet: Booklet, found: list[tuple[Row | None, Any]], headed: list[tuple[Row | None, Any]]
) -> list[tuple[Row | None, Any]]:
    """ "Fresh" and "salt" stand for a density that the sheet or the booklet gives for such water."""
    figures = [it for _, it in found if it not in (FRESH, SALT)] + [booklet.keys.density or SEA_WATER]
    meant = {
        FRESH: next((it for it in figures if it < _BRACKISH), FRESH_WATER),
        SALT: next((it for it in figures if it >= _BRACKISH), SEA_WATER),
    }
    return [(row, meant.get(it, it)) for row, it in headed or found]


def _units(booklet: Booklet, source: Source, table: Table, stated: Stated) -> dict[str, str]:
    """For the columns that have no unit from their heading or from the ship file."""
    declared = set(booklet.units(source))
    headed = {key for key, it in table.columns.items() if it.heading.unit or it.heading.implied}
    units = {}
    for row, it in stated:
        for key in it.about - declared - headed if it.key == "units" else ():
            measure = table.fields[key].measure
            if measure and measure.name not in declared:
                units[key] = it.value
                booklet.usage.use(table.sheet, [row] if row else [])
    return units


def refuse_unapplied_units(booklet: Booklet, table: Table, titles: list[Row]) -> None:
    """ "All dimensions in mm" is seldom true of every column, so the columns without a unit are asked about."""
    for row in titles:
        for it in statements(line(table.sheet, row), table.fields):
            for column in table.columns.values() if it.key == "units" and not it.about else ():
                key = column.heading.key
                measure = table.fields[key].measure
                if measure and measure.factor(it.value) not in (None, 1.0) and not column.heading.unit:
                    fault = (
                        f'this title says "{it.value}", but {column} has no unit. Put its unit in the heading, '
                        f'or add units = {{ {key} = "..." }}; the keys length and mass apply to all such columns.'
                    )
                    booklet.usage.faults.add(table.sheet.error(fault, row))
                    return


# Signs that a sheet leaves out, or gives wrongly, against what is known of the ship.

_TELLING = 0.002  # of Lpp
_SAY_WHICH = 'Say which way is positive, with x_positive = "aft" or "forward".'


def check_x_sign(booklet: Booklet, pages: list[Page]) -> None:
    """From midships, many booklets count aft as positive. With a known sign of trim, LCB's movement tells.

    Otherwise the hull's form does: a stern is fuller than a bow near the load waterline, so LCF moves aft as
    the ship sinks, and lies aft of LCB.
    """
    page = min(pages, key=lambda it: abs(it.trim))
    if "lcb" not in page.unsigned or (len(pages) > 1 and all(it.trim_signed or not it.trim for it in pages)):
        return
    lpp, draft = booklet.size.lpp, min(booklet.size.draft or booklet.size.depth, page["draft"][-1])
    lcb, lcf, lighter = (
        float(np.interp(at, page["draft"], page[key]))
        for key, at in (("lcb", draft), ("lcf", draft), ("lcf", 0.6 * draft))
    )
    bml = np.nan_to_num(np.interp(draft, page["draft"], page["inertia_l"] / page["volume"]))
    forward = 2 * lcf - lighter - (lcb + bml * page.trim / lpp)
    if forward > _TELLING * lpp:
        raise page.error(
            f"{page.name('lcb')} is from midships, and its sign is not given. If plus is forward, the "
            f"loaded ship is fuller forward than aft, which is rare. {_SAY_WHICH}"
        )
    if (
        forward > -_TELLING * lpp
        and len(pages) == 1
        and np.nanmax(np.abs(page["lcb"] - lpp / 2)) > 1e-3 * lpp
    ):
        booklet.warnings.append(
            "The hydrostatics do not say which way from midships is positive, and forward is taken. "
            "Confirm it with x_positive in the ship file."
        )


def check_sides(booklet: Booklet, page: Page, source: SpaceSource, name: str) -> None:
    """A space's centre, where its table gives no sign for it."""
    if "lcg" in page.unsigned and booklet.counts_aft and source.lcg is None:
        lcg = float(np.nanmedian(page["lcg"]))
        if source.aft is None and abs(lcg - booklet.size.lpp / 2) > _TELLING * booklet.size.lpp:
            raise page.error(
                f"{page.name('lcg')} gives no sign, and the hydrostatics count aft. {_SAY_WHICH}"
            )
    side = side_in_name(name)
    if side and "tcg" in page.unsigned and source.tcg is None and page.has("tcg"):
        to_starboard = float(np.nanmedian(page["tcg"]))
        if (to_starboard if side == "port" else -to_starboard) > 0.02 * booklet.size.breadth:
            raise page.error(
                f'{page.name("tcg")} puts "{name}" to {"starboard" if side == "port" else "port"}, but its '
                "name says the other side. "
                'Say which side is positive in this table, with y_positive = "port" or "starboard".'
            )


def check_trim_sign(
    booklet: Booklet, level: Page, volumes: dict[float, Floats], lcg: float, pipe: float
) -> None:
    """By the stern, liquid runs to a pipe aft of its centre: the same sounding then means less of it."""
    trims, sounding = sorted(volumes), level["sounding"]
    area = np.gradient(level["volume"], sounding)
    expected = float(np.sum(area)) * (pipe - lcg) / booklet.size.lpp * (trims[-1] - trims[0])
    found = float(np.sum(volumes[trims[-1]] - volumes[trims[0]]))
    # Soundings nearer the middle than this may gain or lose, as the tank's shape has it.
    if abs(pipe - lcg) > 0.1 * np.sqrt(area.max()) and found / expected < -0.25:
        raise level.error(
            f"by the stern it gives {'more' if found > 0 else 'less'} volume at the same sounding, which is not "
            f"possible with the pipe at x {pipe:g} m, {'aft' if pipe < lcg else 'forward'} of the centre. If this "
            "table counts trim the other way, give it its own trim_positive; if not, correct sounding_at."
        )
