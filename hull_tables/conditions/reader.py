"""Reads a condition file onto the core's `Condition`, which judges each weight."""

import os
from pathlib import Path

from hull_tables.conditions.columns import FIELDS, check_columns, weights_table
from hull_tables.conditions.near_misses import refuse_misspelt_tank
from hull_tables.conditions.settings import apply_setting, is_comment
from hull_tables.conditions.totals import Sums, check_lightship, is_lightship, may_be_total
from hull_tables.conditions.writer import unguarded
from hull_tables.reading.axes import origin_x, signed
from hull_tables.reading.sheets import Book, Row
from hull_tables.reading.tables import Column, Reading, Table
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.ship import Ship

MAX_WEIGHTS = 20_000

Entry = dict[str, float | str]


def read_condition(path: str | os.PathLike[str], ship: Ship, density: float | None = None) -> Condition:
    """The condition in a CSV or XLSX file. It is named after the file unless it gives a name.

    A `density` of the water, in t/m3, overrides the file's.
    """
    try:
        table = weights_table(Book(path, [space.name for space in ship.spaces]))
    except InputError as error:
        raise error.at(path) from None
    sheet = table.sheet
    condition = Condition(ship, name=Path(path).stem)
    comments = [row for row in table.rows if is_comment(sheet, row)]
    skipped = {row.number for row in comments}
    table.rows = [row for row in table.rows if row.number not in skipped]
    if len(table.rows) > MAX_WEIGHTS:
        raise sheet.error(f"has more than the limit of {MAX_WEIGHTS} weights. Add small ones together.")
    _refuse_weights_above(table, ship)
    for row in table.above + comments:
        apply_setting(condition, sheet, row)
    table.settle()
    check_columns(table)
    sums = Sums(ship.lightship.mass)
    for row in table.rows:
        try:
            _add_row(condition, table, row, sums)
        except InputError as error:
            raise error.at(path, sheet.place(row)) from None
    if density is not None:
        condition.density = density
    return condition


def _refuse_weights_above(table: Table, ship: Ship) -> None:
    """Sorting a sheet can carry its header down among the weights."""
    numeric = [column for key, column in table.columns.items() if key != "name"]
    for row in table.above:
        figures = sum(table.sheet.is_number(row.cell(column.position)) for column in numeric)
        least = 1 if ship.find_space(table.text(row, "name")) else 3
        if figures >= least and not row.text(0).startswith("#"):
            raise table.sheet.error("this looks like a weight, but is above the header. Move it below.", row)


def _add_row(condition: Condition, table: Table, row: Row, sums: Sums) -> None:
    ship, typed = condition.ship, table.text(row, "name")
    name = unguarded(typed)
    ordinary = name != typed or ship.find_space(name) is not None
    entry = _entry(table, row, ship)
    if not ordinary and is_lightship(name):
        check_lightship(ship.lightship, entry)
    elif ordinary or not may_be_total(name):
        if not entry and ship.find_space(name) is None:
            hint = ship.suggest_space(name) or " If it is a heading, begin it with #."
            raise InputError(f'"{name[:80]}" has no figures. Give its mass, lcg and vcg.{hint}')
        weight = condition.add(name, **_in_core_terms(ship, name, entry))
        refuse_misspelt_tank(ship, weight)
        sums.add(weight)
    elif not sums.is_sum(name, entry):
        condition.add(name, **_in_core_terms(ship, name, entry))


def _entry(table: Table, row: Row, ship: Ship) -> Entry:
    entry: Entry = {}
    for key, column in table.columns.items():
        if key == "fsm" and row.text(column.position).lower().rstrip(".") in ("max", "maximum"):
            entry[key] = "max"
        elif key in ("role", "confirmed"):
            if word := row.text(column.position).strip("-–—"):
                entry[key] = word
        elif key != "name" and (reading := table.reading(row, column)):
            if FIELDS[key].axis == "x":
                entry[key] = _forward_of_ap(table, column, reading, ship.lpp)
            elif FIELDS[key].axis == "y":
                entry[key] = signed(reading, _athwart(table, column))
            else:
                entry[key] = reading.value
    return entry


def _athwart(table: Table, column: Column) -> str:
    positive = column.heading.positive or "starboard"
    if positive not in ("port", "starboard"):
        raise table.sheet.error(f'{column}: write "+port" or "+stbd".', table.header)
    return positive


def _forward_of_ap(table: Table, column: Column, reading: Reading, lpp: float) -> float:
    """The ends of a spread weight are measured as its lcg is, unless their own headings say otherwise."""
    own = column.heading
    heading = own if own.origin or own.positive else table.columns.get("lcg", column).heading
    if reading.toward:
        return origin_x(heading.origin or "midships", lpp) + signed(reading, "forward")
    origin = heading.origin or "ap"
    if heading.positive in ("port", "starboard") or (
        not heading.positive and origin != "ap" and reading.value
    ):
        raise table.sheet.error(
            f'{column} does not say which way is positive. Add "+fwd" or "+aft" to its heading.', table.header
        )
    if heading.positive == "aft" and not heading.origin:
        raise table.sheet.error(
            f'{column} does not give its origin. Add "from midships" or "from FP".', table.header
        )
    return origin_x(origin, lpp) + signed(reading, heading.positive or "forward")


def _in_core_terms(ship: Ship, name: str, entry: Entry) -> Entry:
    """A stowage factor as a density, and a volume as a fill."""
    stowage, volume = entry.pop("stowage", None), entry.pop("volume", None)
    if isinstance(stowage, float):
        if stowage <= 0 or "density" in entry:
            raise InputError(f'"{name}": give a stowage factor above 0 or a density, and not both.')
        entry["density"] = 1 / stowage
    if isinstance(volume, float) and "fill" not in entry and (space := ship.find_space(name)):
        share = volume / space.capacity
        entry["fill"] = 100.0 if 1 < share < 1.001 else 100 * share
    return entry
