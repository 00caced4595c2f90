"""`floodable`, `aground` and `dock`."""

import json
from dataclasses import asdict
from pathlib import Path

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units
from draftmark.text.grounding import aground_text, docking_text
from draftmark.text.table import aligned
from onboard import InputError, OutsideTables, Ship, grounding
from onboard.floating.hull import Waterline
from onboard.floating.loading import float_ship
from onboard.margin import PASS
from tui.commands.options import (
    CONDITION,
    DENSITY,
    IMPERIAL,
    JSON,
    TABLES,
    argument,
    between,
    command,
    number,
    option,
    whole_number,
)

_BAR = 36  # columns for the longest floodable length
_CONTACT, _DRAFTS = "From the point of contact", "Or from the drafts"


@command(
    TABLES,
    argument("condition", "CONDITION", "The weights. Default: even keel at the summer draft.", optional=True),
    option("--permeability", "SHARE", "Permeability of the flooded compartment.", number, default=0.95),
    option("--places", "N", "How many places along the ship.", between(1, 400, whole_number), default=19),
    DENSITY,
    JSON,
    IMPERIAL,
)
def floodable(
    tables: Path,
    condition: Path | None,
    *,
    permeability: float,
    places: int,
    density: float | None,
    as_json: bool,
    imperial: bool,
) -> None:
    """Find the floodable length along the ship.

    It is the longest compartment that can flood with the margin line still dry.
    """
    import numpy as np

    from hull_tables.damage.floodable import floodable_lengths

    if not 0 < permeability <= 1:
        raise InputError(
            f"the permeability is {permeability:g}. Give a share above 0 and up to 1, such as 0.95."
        )
    ship = Ship.open(tables)
    waterline = _intact_waterline(ship, condition, density)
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
        f"From drafts of {drafts}, at a permeability of {permeability:g}.",
        "",
        *aligned(rows, ">><"),
        sep="\n",
    )
    print("\nThis shows only that the margin line stays above water. It does not check stability.")


def _intact_waterline(ship: Ship, condition: Path | None, density: float | None) -> Waterline:
    if condition is None:
        return Waterline(ship.summer_draft, 0.0)
    loaded = read_condition(condition, ship, density)
    try:
        return float_ship(loaded).upright
    except OutsideTables as outside:
        raise InputError(outside.reason, condition) from None


@command(
    TABLES,
    CONDITION,
    option("--at", "X", "Metres forward of the aft perpendicular.", number, _CONTACT),
    option("--depth", "M", "Depth of water over the ground at that point.", number, _CONTACT),
    option("--y", "M", "Metres to starboard of the centreline.", number, _CONTACT, default=0.0),
    option("--z", "M", "Metres above the baseline. Default: the keel.", number, _CONTACT),
    option("--aft", "M", "Moulded draft at the aft perpendicular.", number, _DRAFTS),
    option("--fore", "M", "Moulded draft at the forward perpendicular.", number, _DRAFTS),
    option("--heel", "DEG", "Heel to starboard.", number, _DRAFTS, default=0.0),
    DENSITY,
    JSON,
    IMPERIAL,
)
def aground(
    tables: Path,
    condition: Path,
    *,
    at: float | None,
    depth: float | None,
    y: float,
    z: float | None,
    aft: float | None,
    fore: float | None,
    heel: float,
    density: float | None,
    as_json: bool,
    imperial: bool,
) -> int:
    """Find the ground reaction, the remaining GM, and how to refloat."""
    loaded = read_condition(condition, Ship.open(tables), density)
    if at is not None and depth is not None and aft is None and fore is None and not heel:
        result = grounding.on_ground(loaded, (at, y) if z is None else (at, y, z), depth)
    elif aft is not None and fore is not None and at is None and depth is None and z is None and not y:
        result = grounding.from_drafts(loaded, aft, fore, heel)
    else:
        raise InputError("give either --at and --depth, or --aft and --fore. Do not mix the two.")
    print(json.dumps(result.as_dict(), indent=1) if as_json else aground_text(result, Units(imperial)))
    return 0 if result.status == PASS else 1


@command(
    TABLES,
    CONDITION,
    option("--aft-block", "X", "Position of the aft block. Default: the aft end of the keel.", number),
    option(
        "--fore-block", "X", "Position of the forward block. Default: the forward end of the keel.", number
    ),
    option("--declivity", "M", "Trim by the stern when the ship is on all the blocks.", number, default=0.0),
    DENSITY,
    JSON,
    IMPERIAL,
)
def dock(
    tables: Path,
    condition: Path,
    *,
    aft_block: float | None,
    fore_block: float | None,
    declivity: float,
    density: float | None,
    as_json: bool,
    imperial: bool,
) -> int:
    """Find the load on the end block, and GM, for dry-docking."""
    loaded = read_condition(condition, Ship.open(tables), density)
    result = grounding.dock(loaded, aft_block, fore_block, declivity)
    print(json.dumps(result.as_dict(), indent=1) if as_json else docking_text(result, Units(imperial)))
    return 0 if result.status == PASS else 1
