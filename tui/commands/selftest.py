"""`draftmark selftest`."""

import typer

from onboard import Ship
from tui.commands.arguments import AsJson, Tables
from tui.commands.paper_output import Output, hand_over


def selftest(tables: Tables, output: Output = None, as_json: AsJson = False) -> None:
    """Check the table file, and rerun its stored conditions."""
    from draftmark.papers.selftest import all_passed, as_dict, reruns, selftest_paper

    ship = Ship.open(tables)
    found = reruns(ship)
    hand_over(selftest_paper(ship, found), output, as_dict(ship, found) if as_json else None)
    raise typer.Exit(0 if all_passed(found) else 1)
