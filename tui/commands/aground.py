"""`draftmark aground`."""

import json
from typing import Annotated

import typer

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units
from onboard import InputError, Ship
from onboard.margin import PASS
from tui.commands.arguments import AsJson, ConditionFile, Density, Imperial, Tables

_CONTACT, _DRAFTS = "From the point of contact", "Or from her drafts"


def aground(
    tables: Tables,
    condition: ConditionFile,
    at: Annotated[
        float | None,
        typer.Option(metavar="X", help="Metres forward of the aft perpendicular.", rich_help_panel=_CONTACT),
    ] = None,
    depth: Annotated[
        float | None,
        typer.Option(metavar="M", help="Of the water over the ground there.", rich_help_panel=_CONTACT),
    ] = None,
    y: Annotated[
        float,
        typer.Option("--y", metavar="M", help="To starboard of the centreline.", rich_help_panel=_CONTACT),
    ] = 0.0,
    z: Annotated[
        float | None,
        typer.Option(
            "--z", metavar="M", help="Above the baseline. Otherwise her keel.", rich_help_panel=_CONTACT
        ),
    ] = None,
    aft: Annotated[
        float | None,
        typer.Option(metavar="M", help="Moulded, at the aft perpendicular.", rich_help_panel=_DRAFTS),
    ] = None,
    fore: Annotated[
        float | None, typer.Option(metavar="M", help="Moulded, at the forward one.", rich_help_panel=_DRAFTS)
    ] = None,
    heel: Annotated[float, typer.Option(metavar="DEG", help="To starboard.", rich_help_panel=_DRAFTS)] = 0.0,
    density: Density = None,
    as_json: AsJson = False,
    imperial: Imperial = False,
) -> None:
    """Find the ground's reaction, the GM that is left, and what floats her off."""
    from draftmark.text.grounding import aground_text
    from onboard.grounding import from_drafts, on_ground

    loaded = read_condition(condition, Ship.open(tables), density)
    if at is not None and depth is not None and aft is None and fore is None and not heel:
        result = on_ground(loaded, (at, y) if z is None else (at, y, z), depth)
    elif aft is not None and fore is not None and at is None and depth is None and z is None and not y:
        result = from_drafts(loaded, aft, fore, heel)
    else:
        raise InputError("say how she lies in one way: either --at and --depth, or --aft and --fore.")
    print(json.dumps(result.as_dict(), indent=1) if as_json else aground_text(result, Units(imperial)))
    raise typer.Exit(0 if result.status == PASS else 1)
