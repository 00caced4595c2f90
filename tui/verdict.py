"""What `draftmark check` does, and its arguments where they are plainly written."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from draftmark.files.conditions import read_condition
from draftmark.text.assessment import assessment_text, damaged_text
from draftmark.text.figures import Units
from draftmark.text.strength import strength_peaks
from onboard import Ship, assess
from onboard.margin import PASS

# Each option's field and type. Any other spelling is left to Typer, whose options a test holds to these.
_OPTIONS: dict[str, tuple[str, type]] = {
    "--density": ("density", float),
    "--damage": ("damage", str),
    "--json": ("as_json", bool),
    "--imperial": ("imperial", bool),
}


class Check(NamedTuple):
    tables: Path
    condition: Path
    density: float | None = None
    damage: str | None = None
    as_json: bool = False
    imperial: bool = False

    @classmethod
    def of(cls, words: Sequence[str]) -> "Check | None":
        """None unless the words are two files and known options."""
        files, rest = [], iter(words)
        options: dict[str, Any] = {}
        try:
            for word in rest:
                if word in _OPTIONS:
                    field, kind = _OPTIONS[word]
                    options[field] = True if kind is bool else kind(next(rest))
                else:
                    files.append(word)
        except (StopIteration, ValueError):
            return None
        if len(files) != 2 or any(file.startswith("-") for file in files):
            return None
        return cls(Path(files[0]), Path(files[1]), **options)

    def run(self) -> int:
        """Print the result, and return the exit status."""
        loaded = read_condition(self.condition, Ship.open(self.tables), self.density)
        if self.damage is None:
            result = assess(loaded)
            text = "" if self.as_json else assessment_text(result, Units(self.imperial))
        else:
            from onboard.damaged import assess_damage

            result = assess_damage(loaded, self.damage)
            text = "" if self.as_json else damaged_text(result, Units(self.imperial))
        if self.as_json:
            text = json.dumps(result.as_dict() | {"strength_peaks": strength_peaks(result)}, indent=1)
        print(text)
        return 0 if result.overall.status == PASS else 1
