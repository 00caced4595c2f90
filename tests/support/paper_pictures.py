"""Remakes the pictures of the papers in docs/images: `python -m tests.support.paper_pictures`. Needs Poppler."""

import io
import subprocess

from PIL import Image

from draftmark.files.conditions import read_condition
from draftmark.papers.booklet.book import booklet_paper
from draftmark.papers.booklet.source import Source
from draftmark.papers.incline import incline_paper
from draftmark.papers.loading_report import Record, record_paper
from draftmark.papers.selftest import reruns, selftest_paper
from draftmark.papers.survey import survey_paper
from draftmark.surveys.draft_survey import read_survey
from draftmark.surveys.inclining import read_inclining
from hull_tables.samples import sample_folder
from onboard import Ship, assess
from tests.support.data import ROOT
from tests.support.papers import pages, pdf_of
from tests.support.tables import built

TEMPLATES = ROOT / "tui" / "templates"


def store(paper, pictures):
    """Each picture is of the first page that has its words."""
    pdf = pdf_of(paper)
    texts = pages(pdf)
    for name, words in pictures.items():
        page = str(next(number for number, text in enumerate(texts, 1) if words in text))
        command = ["pdftoppm", "-png", "-r", "72", "-f", page, "-l", page, "-"]
        png = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout
        picture = Image.open(io.BytesIO(png)).quantize(128, Image.Quantize.FASTOCTREE)
        picture.save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


def main():
    folder = sample_folder("coaster")
    coaster, example = (Ship.open(built(it / "ship.toml")) for it in (folder, TEMPLATES))
    departure = assess(read_condition(folder / "departure.csv", coaster))
    store(record_paper(Record(departure)), {"report": "", "report-levers": "Righting levers"})
    chapters = {"booklet-cover": "", "booklet-trim": "Find where the curve", "booklet-by-hand": "Step 1."}
    store(booklet_paper(Source(coaster)), chapters)
    store(selftest_paper(coaster, reruns(coaster)), {"selftest": ""})
    store(survey_paper(read_survey(TEMPLATES / "survey.toml", example)), {"survey": ""})
    store(incline_paper(read_inclining(TEMPLATES / "incline.toml", example)), {"incline": ""})


if __name__ == "__main__":
    main()
