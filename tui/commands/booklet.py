"""`draftmark booklet`."""

import typer

from onboard import Ship
from tui.commands.arguments import Tables
from tui.commands.paper_output import Output, hand_over


def booklet(tables: Tables, output: Output = None) -> None:
    """Print the master's trim and stability booklet. Status 1 if the tables fail their self-test."""
    from draftmark.papers.booklet.book import booklet_paper
    from draftmark.papers.booklet.source import Source
    from draftmark.papers.saving import check_output

    if output:
        check_output(output, [tables])
    source = Source(Ship.open(tables))
    hand_over(booklet_paper(source), output)
    raise typer.Exit(1 if source.fault else 0)
