"""`draftmark advise`."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from onboard.errors import InputError
from tui.commands.arguments import AsJson, ConditionFile, Density, Imperial, Tables

WANTED, ASK, DETAILS = "What is wanted", "Instead of ballast, ask", "Details"


def _option(name: str, metavar: str | None, panel: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, rich_help_panel=panel, show_default=False)


Text = str | None
Texts = list[str] | None


def advise(
    context: typer.Context,
    tables: Tables,
    condition: ConditionFile,
    *,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="NEW.csv", help="Write the whole new condition.")
    ] = None,
    trim: Annotated[
        Text, _option("--trim", "M", WANTED, "By the stern; negative, or 0.3F, by the head.")
    ] = None,
    heel: Annotated[Text, _option("--heel", "DEG", WANTED, "To starboard; negative, or 1P, to port.")] = None,
    draft: Annotated[Text, _option("--draft", "M", WANTED, "Moulded, at midships.")] = None,
    draft_aft: Annotated[Text, _option("--draft-aft", "M", WANTED, "Moulded, at the perpendicular.")] = None,
    draft_fore: Annotated[
        Text, _option("--draft-fore", "M", WANTED, "Moulded, at the perpendicular.")
    ] = None,
    more: Annotated[
        Text, _option("--more", "PLACE", ASK, "How much more goes in a hold or tank, or at LCG,TCG,VCG.")
    ] = None,
    split: Annotated[
        tuple[str, str] | None, _option("--split", "HOLD HOLD", ASK, "How to share the last cargo.")
    ] = None,
    shift: Annotated[
        Text, _option("--shift", "WEIGHT", ASK, "How far to shift a row, or --mass from LCG,TCG,VCG.")
    ] = None,
    neutral: Annotated[
        Text, _option("--neutral", "aft|fore", ASK, "Where to load so that this draft stays.")
    ] = None,
    lift: Annotated[
        Text, _option("--lift", "LCG,TCG,VCG", ASK, "The heaviest lift with the jib head there.")
    ] = None,
    sequence: Annotated[
        bool, _option("--sequence", None, ASK, "Judge every step, and the states between.")
    ] = False,
    arrival: Annotated[bool, _option("--arrival", None, ASK, "The condition on arrival.")] = False,
    keep: Annotated[
        Texts, _option("--keep", "TANK", DETAILS, "Leave this ballast tank alone. Repeat for more.")
    ] = None,
    ballast: Annotated[
        bool, _option("--ballast", None, DETAILS, "Propose ballast for a sequence or an arrival.")
    ] = False,
    max_trim: Annotated[
        Text, _option("--max-trim", "M", DETAILS, "For a sequence: either way, after each step.")
    ] = None,
    mass: Annotated[
        Text, _option("--mass", "T", DETAILS, "To split, shift or load; a crane's working load.")
    ] = None,
    cargo_density: Annotated[
        Text, _option("--cargo-density", "D", DETAILS, "Of what is loaded, in t/m3.")
    ] = None,
    to: Annotated[Text, _option("--to", "SPACE", DETAILS, "Shift from a hold or tank to this one.")] = None,
    source: Annotated[
        Text, _option("--from", "LCG,TCG,VCG", DETAILS, "Lift from aboard, not from the quay.")
    ] = None,
    vcg: Annotated[Text, _option("--vcg", "M", DETAILS, "Of the weight at the neutral point.")] = None,
    use: Annotated[
        Texts, _option("--use", "NAME=T", DETAILS, "What the voyage consumes, such as fuel=12.")
    ] = None,
    days: Annotated[
        Text, _option("--days", "N", DETAILS, "Of the voyage; --use is then for each day.")
    ] = None,
    arrival_density: Annotated[
        Text, _option("--arrival-density", "D", DETAILS, "Of the port's water.")
    ] = None,
    setting: Annotated[
        Texts, _option("--set", "KEY=VALUE", DETAILS, "A voyage setting, such as harbour=yes.")
    ] = None,
    step: Annotated[
        int | None, _option("--step", "N", DETAILS, "Advise after this step, not after the last.")
    ] = None,
    as_step: Annotated[
        bool, _option("--as-step", None, DETAILS, "Write the advice as a step still to do.")
    ] = False,
    density: Density = None,
    as_json: AsJson = False,
    imperial: Imperial = False,
) -> None:
    """Find the ballast that reaches a target within every limit, or answer another planning question.

    Exit status 1 means that the answer is only the nearest, or does not meet every limit.
    """
    from draftmark.files.conditions import read_condition
    from draftmark.files.conditions.writer import check_ending
    from draftmark.planning.answer import saved
    from draftmark.planning.asking import ask
    from draftmark.planning.question import question_of
    from draftmark.planning.trials import up_to
    from draftmark.planning.wording import answer_text
    from draftmark.text.figures import Units
    from onboard import Ship, assess

    if output:
        check_ending(output)
    loaded = read_condition(condition, Ship.open(tables), density)
    if output and output.exists() and any(output.samefile(it) for it in (tables, condition)):
        raise InputError("this is one of the files that the advice comes from. Give -o another name.", output)
    given = {it.opts[0]: context.params[it.name] for it in context.command.params if it.name}
    question = question_of(given, loaded)
    before = assess(loaded.copy() if step is None else up_to(loaded, step))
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
            print(f"\nWrote {output}" + ("." if answer.done else ", which is the nearest and no solution."))
    raise typer.Exit(0 if answer.done else 1)
