"""`advise`: ballast for a target, and the other planning questions."""

import json
from pathlib import Path
from typing import Any

from draftmark.files.conditions import read_condition
from draftmark.files.conditions.writer import check_ending
from draftmark.text.figures import Units
from onboard import InputError, Ship, assess
from tui.commands.options import (
    CONDITION,
    DENSITY,
    IMPERIAL,
    JSON,
    TABLES,
    command,
    flag,
    option,
    repeated,
    whole_number,
)

_TARGET, _OTHER, _DETAILS = "The target", "Other questions than ballast", "Details"


@command(
    TABLES,
    CONDITION,
    option("--trim", "M", "Trim by the stern. By the head: -0.3 or 0.3F.", section=_TARGET),
    option("--heel", "DEG", "Heel to starboard. To port: -1 or 1P.", section=_TARGET),
    option("--draft", "M", "Moulded draft at midships.", section=_TARGET),
    option("--draft-aft", "M", "Moulded draft at the aft perpendicular.", section=_TARGET),
    option("--draft-fore", "M", "Moulded draft at the forward perpendicular.", section=_TARGET),
    option(
        "--more", "PLACE", "How much more can be loaded in a hold or tank, or at LCG,TCG,VCG.", section=_OTHER
    ),
    option("--split", "HOLD HOLD", "How to share the last cargo between two holds.", section=_OTHER),
    option("--shift", "WEIGHT", "How far to shift a row, or --mass tonnes from LCG,TCG,VCG.", section=_OTHER),
    option("--neutral", "aft|fore", "Where to load so that this draft does not change.", section=_OTHER),
    option("--lift", "LCG,TCG,VCG", "The heaviest lift with the jib head at this point.", section=_OTHER),
    flag("--sequence", "Check every step, and the states between the steps.", _OTHER),
    flag("--arrival", "The condition on arrival.", _OTHER),
    repeated("--keep", "TANK", "Do not change this ballast tank. May be repeated.", section=_DETAILS),
    flag("--ballast", "Propose ballast for a sequence or an arrival.", _DETAILS),
    option(
        "--max-trim", "M", "For a sequence: the greatest trim, either way, after a step.", section=_DETAILS
    ),
    option("--mass", "T", "The weight to split, shift or load, or a crane's working load.", section=_DETAILS),
    option("--cargo-density", "D", "Density of the cargo to load, in t/m3.", section=_DETAILS),
    option("--to", "SPACE", "Shift from a hold or tank to this one.", section=_DETAILS),
    option("--from", "LCG,TCG,VCG", "Lift from this point on board, not from the quay.", section=_DETAILS),
    option("--vcg", "M", "VCG of the weight at the neutral point.", section=_DETAILS),
    repeated("--use", "NAME=T", "What the voyage consumes, such as fuel=12.", section=_DETAILS),
    option("--days", "N", "Days of the voyage. Then --use is for one day.", section=_DETAILS),
    option("--arrival-density", "D", "Water density at the port of arrival.", section=_DETAILS),
    repeated("--set", "KEY=VALUE", "A voyage setting, such as harbour=yes.", section=_DETAILS),
    option("--step", "N", "Advise after this step, not after the last step.", whole_number, _DETAILS),
    flag("--as-step", "Write the advice as a step that is still to do.", _DETAILS),
    option("--output -o", "NEW.csv", "Write the whole new condition to this file.", Path),
    DENSITY,
    JSON,
    IMPERIAL,
)
def advise(
    tables: Path,
    condition: Path,
    *,
    output: Path | None,
    density: float | None,
    as_json: bool,
    imperial: bool,
    **asked: Any,
) -> int:
    """Find the ballast for a trim, heel or draft, or plan a loading.

    Exit status 1 means that the answer does not reach the target,
    or does not meet every limit.
    """
    from draftmark.planning.answer import saved
    from draftmark.planning.asking import ask
    from draftmark.planning.question import question_of
    from draftmark.planning.trials import up_to
    from draftmark.planning.wording import answer_text

    if output:
        check_ending(output)
    loaded = read_condition(condition, Ship.open(tables), density)
    if output and output.exists() and any(output.samefile(it) for it in (tables, condition)):
        raise InputError("the advice is calculated from this file. Give -o another name.", output)
    given = {"--" + name.replace("_", "-"): value for name, value in asked.items()}
    question = question_of(given, loaded)
    before = assess(loaded.copy() if question.step is None else up_to(loaded, question.step))
    if loaded.name == condition.stem:
        loaded.name = ""
    try:
        answer = ask(loaded, question)
    except InputError as error:
        raise error.at(condition) from None
    if output:
        answer = saved(answer, output)
    if as_json:
        print(json.dumps(answer.as_dict() | {"written": output and str(output)}, indent=1))
    else:
        print(answer_text(answer, before, Units(imperial)))
        if output:
            print(
                f"\nWrote {output}"
                + ("." if answer.done else ". It is the nearest condition, not a solution.")
            )
    return 0 if answer.done else 1
