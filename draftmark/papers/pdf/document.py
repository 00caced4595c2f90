"""From a paper's blocks to pages, each with its head and foot."""

import io
from collections.abc import Sequence
from typing import Any

from reportlab import platypus, rl_config
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    HRFlowable,
    PageBreak,
    PageTemplate,
    Spacer,
)

from draftmark.papers.paper import (
    GREY,
    GRID,
    INK,
    NAVY,
    RULE,
    STATUS,
    STATUS_TINT,
    TINT,
    Beside,
    Block,
    Chapter,
    Contents,
    Facts,
    Heading,
    Paper,
    Picture,
    Signatures,
    Text,
    Tiles,
    Verdict,
)
from draftmark.papers.pdf.plotting import Plot
from draftmark.papers.pdf.tables import (
    BOLD,
    REGULAR,
    facts_table,
    listing_tables,
    load_fonts,
    paragraph,
    printable,
    shortened,
    style,
    width_of,
)
from draftmark.text.table import Table
from onboard.version import VERSION

# The page: its size, and the head and foot that every one carries.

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
        page.setFillColor(INK)
        page.drawRightString(5 * mm, 5, str(self._number))
        page.drawString(9 * mm, 5, printable(self._title))
        page.setStrokeColor(GRID)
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
        page.setFillColor(STATUS.get(flag.status, NAVY))
        if width_of(flag.words, 8, BOLD) > 0.3 * WIDTH:
            page.setFont(BOLD, 7)
            page.drawRightString(end, head + 3.6 * mm, shortened(flag.words, WIDTH, 7, BOLD))
        else:
            page.drawRightString(end, head, flag.words)
            end -= width_of(flag.words, 8, BOLD) + 5 * mm
    name = shortened(paper.ship.name, 0.5 * WIDTH, 9, BOLD)
    start = LEFT + width_of(name, 9, BOLD) + 3 * mm
    page.setFont(BOLD, 9)
    page.setFillColor(NAVY)
    page.drawString(LEFT, head, name)
    page.setFont(REGULAR, 8)
    page.setFillColor(GREY)
    page.drawString(
        start, head, shortened(" · ".join(filter(None, (paper.title, paper.subject))), end - start, 8)
    )
    page.setFont(REGULAR, _SMALL)
    page.drawString(LEFT, foot, paper.stamp)
    for y, colour, weight in ((head - 2.2 * mm, NAVY, 0.9), (foot + 3.6 * mm, RULE, 0.4)):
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


# From a paper's blocks to ReportLab's flowables.

_GAP = 6 * mm
_NEARLY_BLANK = 0.7  # of a page: where this much is left, what asks for a new page starts on it
_UNBROKEN = 125 * mm  # a table up to this height, as a tank's is, is not broken over two pages
_LEAST_START = 35 * mm  # of a longer one, under its heading
_WHOLE = (0, 0), (-1, -1)


def as_pdf(paper: Paper) -> bytes:
    load_fonts()
    rl_config.useA85 = 0  # binary streams are a fifth smaller, and much quicker to write
    cover = any(isinstance(it, Contents) for it in paper.blocks)
    story: list[Flowable] = [Spacer(0, 12 * mm)] if cover else []
    story.append(paragraph(paper.title, style(24 if cover else 17, BOLD, NAVY)))
    subject = " · ".join(filter(None, (paper.ship.name, paper.subject)))
    story.append(paragraph(subject, style(15 if cover else 10.5, colour=GREY, spaceAfter=4 * mm)))
    setter = _Setter([it for it in paper.blocks if isinstance(it, Chapter)], cover)
    return paginate(paper, story + setter.story(paper.blocks))


def _height(flowable: Flowable) -> float:
    return flowable.wrap(WIDTH, HEIGHT)[1] + flowable.getSpaceBefore() + flowable.getSpaceAfter()


class _Setter:
    def __init__(self, chapters: list[Chapter], numbered: bool) -> None:
        self._chapters = chapters
        self._numbered = numbered

    def story(self, blocks: Sequence[Block]) -> list[Flowable]:
        """A heading, and the words that follow it, stay with the start of the table or picture under them."""
        story: list[Flowable] = []
        lead: list[Flowable] = []
        rooms: list[CondPageBreak] = []
        title = ""
        for block, following in zip(blocks, [*blocks[1:], None], strict=True):
            if isinstance(block, Heading) and isinstance(following, Table) and not block.new_page:
                title = block.title
                continue
            flowables, title = self._set(block, WIDTH, title), ""
            if isinstance(block, Chapter | Heading) and not all(
                getattr(it, "keepWithNext", 0) for it in lead
            ):
                story += [self._room(lead, 0), *lead]
                lead = []
            if isinstance(block, Chapter | Heading) and block.new_page:
                story.append(CondPageBreak(_NEARLY_BLANK * HEIGHT))
            if isinstance(block, Chapter | Heading) or (lead and isinstance(block, Text) and len(lead) < 8):
                lead += flowables
                continue
            for flowable in flowables:
                height = _height(flowable)
                breaks = isinstance(block, Table | Facts | Text) and height > _UNBROKEN
                if isinstance(block, Signatures) and rooms:
                    # Nobody is asked to sign a page that holds nothing else.
                    rooms[-1].height = min(rooms[-1].height + height, HEIGHT - 1)
                room = self._room(lead, _LEAST_START if breaks else height)
                rooms.append(room)
                story += [room, *lead, flowable]
                lead = []
            if isinstance(block, Contents):
                story.append(PageBreak())
        return [*story, self._room(lead, 0), *lead]

    def _room(self, lead: list[Flowable], below: float) -> CondPageBreak:
        for flowable in lead:
            flowable.keepWithNext = False
        needed = sum(map(_height, lead)) + below - 2 * mm
        return CondPageBreak(min(needed + (2 * mm if lead else 0), HEIGHT - 1))

    def _set(self, block: Block, width: float, title: str = "") -> list[Flowable]:
        match block:
            case Chapter():
                return self._chapter(block)
            case Heading():
                look = style(9, BOLD, NAVY, spaceBefore=2.5 * mm, spaceAfter=1.5 * mm)
                return _leading([paragraph(block.title, look)])
            case Text():
                return [_text(block, width)]
            case Verdict():
                return [_verdict(block, width)]
            case Facts():
                return [facts_table(block, width)]
            case Tiles():
                return [_tiles(block, width)]
            case Table():
                return [*listing_tables(block, width, title)]
            case Picture():
                return [Plot(block, width)]
            case Beside():
                return [self._beside(block, width)]
            case Signatures(roles):
                return [_signatures(roles, width)]
            case Contents():
                return [ContentsLine(number, it.title) for number, it in enumerate(self._chapters, 1)]

    def _chapter(self, chapter: Chapter) -> list[Flowable]:
        number = self._chapters.index(chapter) + 1
        title = f"{number}\u2002{chapter.title}" if self._numbered else chapter.title
        words = paragraph(title, style(12, BOLD, NAVY, spaceBefore=4 * mm))
        rule = HRFlowable("100%", 0.4, color=RULE, spaceBefore=2, spaceAfter=2.5 * mm)
        return _leading([words, Bookmark(number, chapter.title), rule])

    def _beside(self, block: Beside, width: float) -> platypus.Table:
        left, right = (width - _GAP) * block.share, (width - _GAP) * (1 - block.share)
        cells = [
            [flowable for it in blocks for flowable in self._set(it, room)]
            for blocks, room in ((block.left, left), ([], 0.0), (block.right, right))
        ]
        rules: list[Any] = [(f"{side}PADDING", *_WHOLE, 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
        return platypus.Table(
            [cells], [left, _GAP, right], style=[*rules, ("VALIGN", *_WHOLE, "TOP")], spaceAfter=3 * mm
        )


def _leading(flowables: list[Flowable]) -> list[Flowable]:
    for flowable in flowables:
        flowable.keepWithNext = True
    return flowables


def _panel(content: list[Flowable], status: str, width: float, pad: float) -> platypus.Table:
    rules: list[Any] = [
        ("BACKGROUND", *_WHOLE, STATUS_TINT.get(status, TINT)),
        ("LINEBEFORE", *_WHOLE, 3, STATUS.get(status, NAVY), "butt"),
        ("LEFTPADDING", *_WHOLE, 9),
        ("TOPPADDING", *_WHOLE, pad),
        ("BOTTOMPADDING", *_WHOLE, pad),
    ]
    return platypus.Table([[content]], [width], style=rules, spaceAfter=1.6 * pad)


def _text(text: Text, width: float) -> Flowable:
    if text.style == "warning":
        return _panel([paragraph(text.words, style(7.6))], "unknown", width, 2.5)
    size, colour = (6.8, GREY) if text.style == "note" else (8, INK)
    return paragraph(text.words, style(size, colour=colour, spaceAfter=2 * mm))


def _verdict(verdict: Verdict, width: float) -> platypus.Table:
    colour = STATUS.get(verdict.status, NAVY)
    words: list[Flowable] = [paragraph(verdict.words, style(14, BOLD, colour))]
    return _panel([*words, paragraph(verdict.detail, style(8.5))], verdict.status, width, 6)


def _tiles(tiles: Tiles, width: float) -> platypus.Table:
    small, large, cells = style(6.8, colour=GREY), style(12.5, BOLD, NAVY), []
    for label, number, unit in tiles.figures:
        under = f"{unit} {number.side}"
        cells.append([paragraph(label, small), paragraph(number.digits, large), paragraph(under, small)])
    rules: list[Any] = [("LINEBEFORE", (1, 0), (-1, 0), 0.4, RULE), ("RIGHTPADDING", *_WHOLE, 0)]
    return platypus.Table(
        [cells], width / len(cells), style=[*rules, ("VALIGN", *_WHOLE, "TOP")], spaceAfter=2 * mm
    )


def _signatures(roles: Sequence[str], width: float) -> platypus.Table:
    each = (width - _GAP * (len(roles) - 1)) / len(roles)
    small = style(6.8, colour=GREY)
    cells: list[Any] = []
    for role in roles:
        cells += [
            [paragraph(role, style(7.6, BOLD)), paragraph("Name, signature, place and date", small)],
            "",
        ]
    rules: list[Any] = [("LINEABOVE", (k, 1), (k, 1), 0.5, INK) for k in range(0, len(cells), 2)]
    widths = ([each, _GAP] * len(roles))[:-1]
    rows = [[""] * len(widths), cells[:-1]]
    return platypus.Table(rows, widths, [16 * mm, 9 * mm], style=[*rules, ("LEFTPADDING", *_WHOLE, 0)])
