"""`draftmark incline`."""

import typer

from onboard import Ship
from onboard.margin import PASS
from tui.commands.arguments import AsJson, Tables
from tui.commands.paper_output import Output, Readings, hand_over


def incline(tables: Tables, readings: Readings, output: Output = None, as_json: AsJson = False) -> None:
    """Find GM and the lightship from an inclining test. Status 1 if the test is not accepted."""
    from draftmark.papers.incline import as_dict, incline_paper
    from draftmark.surveys.inclining import read_inclining

    test = read_inclining(readings, Ship.open(tables))
    hand_over(incline_paper(test), output, as_dict(test) if as_json else None, [readings])
    raise typer.Exit(0 if test.status == PASS else 1)
