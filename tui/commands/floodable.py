"""`draftmark floodable`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units, table
from onboard import InputError, Ship
from onboard.errors import OutsideTables
from onboard.floating.hull import Waterline
from onboard.floating.loading import float_ship
from tui.commands.arguments import AsJson, Density, Imperial, Tables

_BAR = 36  # columns for the longest length


def floodable(
    tables: Tables,
    condition: Annotated[
        Path | None, typer.Argument(metavar="[CONDITION]", help="Otherwise she is level at her summer draft.")
    ] = None,
    permeability: Annotated[float, typer.Option(metavar="SHARE", help="Of the flooded compartment.")] = 0.95,
    places: Annotated[int, typer.Option(min=1, max=400, help="How many along her length.")] = 19,
    density: Density = None,
    as_json: AsJson = False,
    imperial: Imperial = False,
) -> None:
    """Find how long a compartment may flood at each place before the margin line goes under."""
    import numpy as np

    from hull_tables.damage.floodable import floodable_lengths

    if not 0 < permeability <= 1:
        raise InputError(
            f"the permeability is {permeability:g}. Give a share above 0 and up to 1, such as 0.95."
        )
    ship = Ship.open(tables)
    waterline = _intact(ship, condition, density)
    found = floodable_lengths(ship, waterline, permeability, np.linspace(0, ship.lpp, places + 2)[1:-1])
    aft, fore = waterline.draft_at(0.0), waterline.draft_at(ship.lpp)
    if as_json:
        data = {"draft_aft": aft, "draft_fore": fore, "permeability": permeability}
        print(json.dumps({**data, "lengths": [asdict(it) for it in found]}, indent=1))
        return
    units, longest = Units(imperial), max(it.length for it in found) or 1.0
    rows = [(f"Centre at x, {units.name('m')}", f"Length, {units.name('m')}", "")]
    for it in found:
        bar = "#" * round(_BAR * it.length / longest) + "  to the end" * it.to_end
        rows.append((units.figure(it.x, "m", 1), units.figure(it.length, "m", 1), bar))
    drafts = f"{units.amount(aft, 'm', 2)} aft and {units.amount(fore, 'm', 2)} fore"
    print(f"{ship.name} · floodable length · tables {ship.fingerprint}")
    print(
        f"From drafts of {drafts}, at a permeability of {permeability:g}.", "", *table(rows, ">><"), sep="\n"
    )
    print("\nThis says that the margin line stays dry, and nothing of her stability.")


def _intact(ship: Ship, condition: Path | None, density: float | None) -> Waterline:
    if condition is None:
        return Waterline(ship.summer_draft, 0.0)
    loaded = read_condition(condition, ship, density)
    try:
        return float_ship(loaded).upright
    except OutsideTables as outside:
        raise InputError(outside.reason, condition) from None
