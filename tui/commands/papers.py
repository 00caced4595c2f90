"""The commands that print or save a paper: `report`, `booklet`, `survey`, `incline` and `selftest`."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from draftmark.files.conditions import read_condition
from draftmark.papers.paper import Paper, Verdict
from draftmark.papers.saving import as_text, check_output, save
from draftmark.text.figures import Units
from onboard import InputError, Ship, assess
from onboard.margin import PASS
from onboard.selftest import first_fault
from tui.commands.options import (
    CONDITION,
    DENSITY,
    IMPERIAL,
    JSON,
    TABLES,
    argument,
    command,
    option,
)

_OUTPUT = option("--output -o", "FILE", "Save it as .pdf, .txt, .xlsx or .csv.", Path)
_READINGS = argument("readings", "READINGS", "A TOML file. The command draftmark new writes an example.")


def _save_and_print(
    paper: Paper, output: Path | None, data: dict[str, Any] | None = None, inputs: Sequence[Path | None] = ()
) -> None:
    """Prints `data` as JSON if it is given. Otherwise prints the paper, or only its verdict if it is saved."""
    if output:
        save(paper, output, inputs)
    if data is not None:
        print(json.dumps(data, indent=1, allow_nan=False))
    elif output:
        if isinstance(top := paper.blocks[0], Verdict):
            print(top.words, top.detail, sep="\n")
        print(f"Wrote {output}.")
    else:
        print(as_text(paper, to_sign=False), end="")


@command(
    TABLES,
    CONDITION,
    _OUTPUT,
    DENSITY,
    option("--sensors", "FILE", "Also read these sensors, for up to one minute.", Path),
    option("--replay", "LOG", "Take the sensor readings from the end of this log.", Path),
    IMPERIAL,
)
def report(
    tables: Path,
    condition: Path,
    *,
    output: Path | None,
    density: float | None,
    sensors: Path | None,
    replay: Path | None,
    imperial: bool,
) -> int:
    """Print the loading report of one condition, with all steps done."""
    from draftmark.papers.loading_report import Record, record_paper

    inputs = [tables, condition, sensors, replay]
    if output:
        check_output(output, inputs)
    if replay and not sensors:
        raise InputError("--replay needs the sensor file. Add --sensors FILE.", replay)
    ship = Ship.open(tables)
    loaded = read_condition(condition, ship, density)
    live, source = None, ""
    if sensors:
        from draftmark.files.sensor_file import read_sensors
        from draftmark.live.sampling import measure

        live = measure(loaded.copy(), read_sensors(sensors, ship), replay)
        source = f"from the end of the log {replay.name}, at {live.time:.0f} s" if replay else "live"
    record = Record(assess(loaded), Units(imperial), first_fault(ship), live=live, source=source)
    _save_and_print(record_paper(record), output)
    return 0 if record.verdict.status == PASS else 1


@command(TABLES, _OUTPUT)
def booklet(tables: Path, output: Path | None) -> int:
    """Print the master's trim and stability booklet.

    Exit status 1 means that the tables fail their self-test.
    """
    from draftmark.papers.booklet.book import booklet_paper
    from draftmark.papers.booklet.source import Source

    if output:
        check_output(output, [tables])
    source = Source(Ship.open(tables))
    _save_and_print(booklet_paper(source), output)
    return 1 if source.fault else 0


@command(TABLES, _READINGS, _OUTPUT, JSON)
def survey(tables: Path, readings: Path, output: Path | None, as_json: bool) -> None:
    """Find the weight of cargo by a draft survey."""
    from draftmark.papers.survey import survey_paper
    from draftmark.surveys.draft_survey import read_survey

    result = read_survey(readings, Ship.open(tables))
    _save_and_print(survey_paper(result), output, result.as_dict() if as_json else None, [readings])


@command(TABLES, _READINGS, _OUTPUT, JSON)
def incline(tables: Path, readings: Path, output: Path | None, as_json: bool) -> int:
    """Find GM and the lightship from an inclining test.

    Exit status 1 means that the test is not accepted.
    """
    from draftmark.papers.incline import as_dict, incline_paper
    from draftmark.surveys.inclining import read_inclining

    test = read_inclining(readings, Ship.open(tables))
    _save_and_print(incline_paper(test), output, as_dict(test) if as_json else None, [readings])
    return 0 if test.status == PASS else 1


@command(TABLES, _OUTPUT, JSON)
def selftest(tables: Path, output: Path | None, as_json: bool) -> int:
    """Check the table file, and calculate its test conditions again."""
    from draftmark.papers.selftest import all_passed, as_dict, reruns, selftest_paper

    ship = Ship.open(tables)
    found = reruns(ship)
    _save_and_print(selftest_paper(ship, found), output, as_dict(ship, found) if as_json else None)
    return 0 if all_passed(found) else 1
