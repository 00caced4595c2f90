"""Draws a matplotlib figure straight onto the page, as lines and text that stay sharp and searchable.

matplotlib makes every chart. This module is only its renderer for a ReportLab page, since neither of its own
outputs does the job. On the coaster's booklet, with 23 pictures, the PDF takes 3.7 s and 0.35 MB this way. With
PNG at 300 dpi it takes 8.9 s and 3.9 MB, and the labels cannot be searched. With matplotlib's PDF it takes 7.9 s
and 0.7 MB, before one more library has put those pages into ours.
"""

from typing import Any

import matplotlib
from matplotlib.backend_bases import FigureCanvasBase, GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.rcsetup import cycler
from matplotlib.transforms import Transform
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from draftmark.papers.paper import GREY, GRID, INK, NAVY, SERIES, Picture
from draftmark.papers.pdf.tables import BOLD, REGULAR, printable, width_of

_STYLE: dict[Any, Any] = {
    "font.size": 6.5,
    "text.parse_math": False,
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.5,
    "axes.labelcolor": INK,
    "axes.titlesize": 7.5,
    "axes.titleweight": "bold",
    "axes.titlecolor": NAVY,
    "axes.titlelocation": "left",
    "axes.titlepad": 4,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-9, 12),
    "axes.prop_cycle": cycler(color=SERIES),
    "grid.color": GRID,
    "grid.linewidth": 0.4,
    "lines.linewidth": 1.1,
    "lines.markersize": 3.5,
    "patch.linewidth": 0.5,
    "legend.frameon": False,
    "legend.fontsize": 6.5,
    **{f"{axis}tick.color": GREY for axis in "xy"},
    **{f"{axis}tick.labelcolor": INK for axis in "xy"},
    **{f"{axis}tick.{kind}.width": 0.5 for axis in "xy" for kind in ("major", "minor")},
    **{f"{axis}tick.major.size": 2.5 for axis in "xy"},
}
_CAPS = {"butt": 0, "round": 1, "projecting": 2}
_NON_ZERO = 1  # the rule by which matplotlib fills a path
_ASCENT, _DESCENT = 0.76, 0.21


def _font(properties: FontProperties) -> tuple[float, str]:
    return properties.get_size_in_points(), BOLD if properties.get_weight() == "bold" else REGULAR


class _Pen(RendererBase):
    """One matplotlib pixel is one point."""

    def __init__(self, page: Canvas, size: tuple[float, float]) -> None:
        super().__init__()
        self._page, self._size = page, size

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        size, font = _font(prop)
        return width_of(s, size, font), (_ASCENT + _DESCENT) * size, _DESCENT * size

    def _outline(self, path: Any, transform: Transform) -> Any:
        outline, started = self._page.beginPath(), False
        for points, code in path.iter_segments(transform, simplify=False):
            if code == Path.MOVETO:
                outline.moveTo(*points)
                started = True
            elif code == Path.CURVE4:
                outline.curveTo(*points)
            elif code != Path.CLOSEPOLY:
                outline.lineTo(*points[-2:])
            elif started:
                outline.close()
        return outline if started else None

    def _clip(self, gc: GraphicsContextBase) -> None:
        if (box := gc.get_clip_rectangle()) is not None:
            outline = self._page.beginPath()
            outline.rect(*box.bounds)
            self._page.clipPath(outline, stroke=0)
        path, transform = gc.get_clip_path()
        if path is not None and transform is not None:
            self._page.clipPath(self._outline(path, transform), stroke=0, fillMode=_NON_ZERO)

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        outline, page, edge = self._outline(path, transform), self._page, gc.get_rgb()
        if outline is None:
            return
        page.saveState()
        self._clip(gc)
        if stroke := gc.get_linewidth() > 0 and edge[3] > 0:
            dashes: Any = gc.get_dashes()
            page.setStrokeColorRGB(*edge)
            page.setLineWidth(gc.get_linewidth())
            page.setLineCap(_CAPS[gc.get_capstyle()])
            page.setLineJoin(1)
            page.setDash([float(it) for it in dashes[1] or ()], dashes[0] or 0)
        if rgbFace is not None:
            page.setFillColorRGB(*rgbFace)
        page.drawPath(outline, stroke=int(stroke), fill=int(rgbFace is not None), fillMode=_NON_ZERO)
        page.restoreState()

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        page, (size, font) = self._page, _font(prop)
        page.saveState()
        page.translate(x, y)
        page.rotate(angle)
        page.setFont(font, size)
        page.setFillColorRGB(*gc.get_rgb())
        page.drawString(0, 0, printable(s))
        page.restoreState()


class _Easel(FigureCanvasBase):
    """Lends the pen to matplotlib's layout, which measures text before anything is drawn."""

    def __init__(self, figure: Figure, pen: _Pen) -> None:
        super().__init__(figure)
        self._pen = pen

    def get_renderer(self) -> _Pen:
        return self._pen


class Plot(Flowable):
    def __init__(self, picture: Picture, width: float) -> None:
        super().__init__()
        self._picture = picture
        self.width, self.height = width, picture.height * mm
        self.spaceAfter = 2 * mm

    def draw(self) -> None:
        pen = _Pen(self.canv, (self.width, self.height))
        # The defaults come first, so that a user's own matplotlibrc changes nothing.
        defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
        with matplotlib.rc_context(defaults | _STYLE):
            figure = Figure((self.width / 72, self.height / 72), 72, layout="constrained", frameon=False)
            _Easel(figure, pen)
            self._picture.draw(figure)
            figure.draw(pen)
