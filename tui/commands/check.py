"""`check`, apart from the other commands since scripts run it often and it must load little."""

import json
from pathlib import Path

from draftmark.files.conditions import read_condition
from draftmark.text.assessment import assessment_text, damaged_text
from draftmark.text.figures import Units
from draftmark.text.strength import strength_peaks
from onboard import Ship, assess
from onboard.margin import PASS
from tui.commands.options import (
    CONDITION,
    DENSITY,
    IMPERIAL,
    JSON,
    TABLES,
    command,
    option,
)


@command(
    TABLES,
    CONDITION,
    DENSITY,
    option("--damage", "NAME", "Show the ship with this damage case flooded."),
    JSON,
    IMPERIAL,
)
def check(
    tables: Path, condition: Path, density: float | None, damage: str | None, as_json: bool, imperial: bool
) -> int:
    """Check one condition against the limits, with all steps done."""
    loaded = read_condition(condition, Ship.open(tables), density)
    if damage is None:
        result = assess(loaded)
        text = "" if as_json else assessment_text(result, Units(imperial))
    else:
        from onboard.damaged import assess_damage

        result = assess_damage(loaded, damage)
        text = "" if as_json else damaged_text(result, Units(imperial))
    if as_json:
        text = json.dumps(result.as_dict() | {"strength_peaks": strength_peaks(result)}, indent=1)
    print(text)
    return 0 if result.overall.status == PASS else 1
