"""`draftmark dock`."""

import json
from typing import Annotated

import typer

from draftmark.files.conditions import read_condition
from draftmark.text.figures import Units
from onboard import Ship
from onboard.margin import PASS
from tui.commands.arguments import AsJson, ConditionFile, Density, Imperial, Tables


def dock(
    tables: Tables,
    condition: ConditionFile,
    aft_block: Annotated[
        float | None, typer.Option(metavar="X", help="Of the aftmost block. Otherwise where her keel begins.")
    ] = None,
    fore_block: Annotated[
        float | None, typer.Option(metavar="X", help="Of the foremost block. Otherwise where her keel ends.")
    ] = None,
    declivity: Annotated[
        float, typer.Option(metavar="M", help="Her trim by the stern once she sits on all the blocks.")
    ] = 0.0,
    density: Density = None,
    as_json: AsJson = False,
    imperial: Imperial = False,
) -> None:
    """Find the load on the end block in dry dock, and her GM as the keel lands."""
    from draftmark.text.grounding import docking_text
    from onboard import grounding

    loaded = read_condition(condition, Ship.open(tables), density)
    result = grounding.dock(loaded, aft_block, fore_block, declivity)
    print(json.dumps(result.as_dict(), indent=1) if as_json else docking_text(result, Units(imperial)))
    raise typer.Exit(0 if result.status == PASS else 1)
