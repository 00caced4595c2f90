"""`draftmark show`."""

from typing import Annotated

import typer

from draftmark.text.figures import Units
from draftmark.text.particulars import particulars_text
from draftmark.text.ship_tables import (
    Table,
    bonjean,
    cross_curves,
    hydrostatics,
    limiting_kg,
    service_trims,
    space_table,
    trim_table,
)
from onboard import InputError, Ship
from onboard.wording import name_key, suggestion
from tui.commands.arguments import Imperial, Tables

BY_TRIM = {
    "hydrostatics": hydrostatics,
    "cross-curves": cross_curves,
    "limiting-kg": limiting_kg,
}
WHOLE = {"trim": trim_table, "bonjean": bonjean}
_NAMES = ", ".join([*BY_TRIM, *WHOLE])


def show(
    tables: Tables,
    what: Annotated[str | None, typer.Argument(metavar="[WHAT]", help=f"{_NAMES}, or a tank's name.")] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="As CSV, metric, with close rows and trims.")] = False,
    trim: Annotated[
        list[float] | None, typer.Option(metavar="M", help="Positive by the stern. May be repeated.")
    ] = None,
    imperial: Imperial = False,
) -> None:
    """Print the particulars and the measured error, or one table."""
    ship = Ship.open(tables)
    if what is None and as_csv:
        raise InputError(f"--csv needs a table. Name one of {_NAMES}, or a tank.", tables)
    if what is None:
        print(particulars_text(ship))
        return
    table = _table(ship, what, trim, as_csv)
    if not table.rows:
        raise InputError(f"the tables hold no {what} at that trim. Give a smaller --trim, in metres.", tables)
    print(table.csv() if as_csv else table.text(Units(imperial)))


def _table(ship: Ship, what: str, trims: list[float] | None, close: bool) -> Table:
    key = name_key(what).replace("crosscurves", "cross-curves").replace("limitingkg", "limiting-kg")
    if key in BY_TRIM:
        return BY_TRIM[key](ship, trims or (service_trims(ship) if close else [0.0]), close)
    if trims:
        raise InputError("--trim goes with hydrostatics, cross-curves and limiting-kg alone. Leave it out.")
    if key in WHOLE:
        return WHOLE[key](ship)
    space = ship.find_space(what)
    if space is None:
        hint = suggestion(what, [*BY_TRIM, *WHOLE, *(it.name for it in ship.spaces)])
        raise InputError(
            f'there is no table "{what}".{hint} Name one of {_NAMES}, or a tank.', ship.tables.path
        )
    return space_table(space, close)
