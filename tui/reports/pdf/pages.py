"""The page: its size, and the head and foot that every one carries."""

import io
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from onboard.version import VERSION
from tui.reports import colours
from tui.reports.paper import Paper
from tui.reports.pdf.lettering import BOLD, REGULAR, printable, shortened, width_of

LEFT, RIGHT = 18 * mm, A4[0] - 14 * mm  # wider on the side that is punched
WIDTH = RIGHT - LEFT
_BOTTOM, _TOP = 18 * mm, A4[1] - 22 * mm
HEIGHT = _TOP - _BOTTOM
_SMALL = 6.8


class Bookmark(Flowable):
    """Where a chapter starts."""

    def __init__(self, number: int, title: str) -> None:
        super().__init__()
        self._key, self._title = f"chapter{number}", title
        self.keepWithNext = True

    def draw(self) -> None:
        page = self.canv
        page.bookmarkHorizontal(self._key, 0, 5 * mm)
        page.addOutlineEntry(self._title, self._key)
        _figures_for_later(page, self._key, str(page.getPageNumber()), 8.5)


class ContentsLine(Flowable):
    """Shows a page number that its bookmark fills in when it is reached."""

    def __init__(self, number: int, title: str) -> None:
        super().__init__()
        self._number, self._title = number, title
        self.width, self.height = WIDTH, 5.3 * mm

    def draw(self) -> None:
        page, key = self.canv, f"chapter{self._number}"
        page.setFont(REGULAR, 8.5)
        page.setFillColor(colours.INK)
        page.drawRightString(5 * mm, 5, str(self._number))
        page.drawString(9 * mm, 5, printable(self._title))
        page.setStrokeColor(colours.GRID)
        page.setLineWidth(0.3)
        page.line(0, 0, WIDTH, 0)
        page.linkRect("", key, (0, 0, WIDTH, self.height), relative=1)
        page.translate(WIDTH, 5)
        page.doForm(key)


def _figures_for_later(page: Canvas, key: str, text: str, size: float) -> None:
    """Defines a form that earlier pages may already have placed. Its text ends at the origin."""
    page.beginForm(key, -100, -5, 0, 15)
    page.setFont(REGULAR, size)
    page.drawRightString(0, 0, text)
    page.endForm()


class _CountingCanvas(Canvas):
    def save(self) -> None:
        count = self.getPageNumber() - 1
        for number in range(1, count + 1):
            _figures_for_later(self, f"page{number}", f"Page {number} of {count}", _SMALL)
        super().save()


def _frame_page(paper: Paper, page: Canvas) -> None:
    page.saveState()
    head, foot, end = _TOP + 7 * mm, _BOTTOM - 7 * mm, RIGHT
    if flag := paper.flag:
        page.setFont(BOLD, 8)
        page.setFillColor(colours.STATUS.get(flag.status, colours.NAVY))
        if width_of(flag.words, 8, BOLD) > 0.3 * WIDTH:
            page.setFont(BOLD, 7)
            page.drawRightString(end, head + 3.6 * mm, shortened(flag.words, WIDTH, 7, BOLD))
        else:
            page.drawRightString(end, head, flag.words)
            end -= width_of(flag.words, 8, BOLD) + 5 * mm
    name = shortened(paper.ship.name, 0.5 * WIDTH, 9, BOLD)
    start = LEFT + width_of(name, 9, BOLD) + 3 * mm
    page.setFont(BOLD, 9)
    page.setFillColor(colours.NAVY)
    page.drawString(LEFT, head, name)
    page.setFont(REGULAR, 8)
    page.setFillColor(colours.GREY)
    page.drawString(
        start, head, shortened(" · ".join(filter(None, (paper.title, paper.subject))), end - start, 8)
    )
    page.setFont(REGULAR, _SMALL)
    page.drawString(LEFT, foot, paper.stamp)
    for y, colour, weight in ((head - 2.2 * mm, colours.NAVY, 0.9), (foot + 3.6 * mm, colours.RULE, 0.4)):
        page.setStrokeColor(colour)
        page.setLineWidth(weight)
        page.line(LEFT, y, RIGHT, y)
    page.translate(RIGHT, foot)
    page.doForm(f"page{page.getPageNumber()}")
    page.restoreState()


def paginate(paper: Paper, story: list[Any]) -> bytes:
    saved = io.BytesIO()
    frame = Frame(LEFT, _BOTTOM, WIDTH, HEIGHT, 0, 0, 0, 0)
    document = BaseDocTemplate(
        saved,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame], onPage=lambda page, _: _frame_page(paper, page))],
        title=f"{paper.title}: {paper.ship.name}",
        subject=paper.subject,
        author="",
        creator=f"Draftmark {VERSION}",
        initialFontName=REGULAR,
        lang="en",
    )
    document.build(story, canvasmaker=_CountingCanvas)
    return saved.getvalue()
