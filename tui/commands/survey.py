"""`draftmark survey`."""

from onboard import Ship
from tui.commands.arguments import AsJson, Tables
from tui.commands.paper_output import Output, Readings, hand_over


def survey(tables: Tables, readings: Readings, output: Output = None, as_json: AsJson = False) -> None:
    """Weigh the cargo by a draft survey."""
    from draftmark.papers.survey import survey_paper
    from draftmark.surveys.draft_survey import read_survey

    worked = read_survey(readings, Ship.open(tables))
    hand_over(survey_paper(worked), output, worked.as_dict() if as_json else None, [readings])
