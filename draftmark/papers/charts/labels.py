"""Names on a drawing, each left off unless it has room."""

from typing import TYPE_CHECKING, Any

from draftmark.papers.pdf.tables import width_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SIZE = 5.5


class Labels:
    """For axes whose place and limits are final."""

    def __init__(self, axes: "Axes") -> None:
        self._axes = axes
        self._taken: list[tuple[float, float, float, float]] = []

    def keep_clear(self, at: tuple[float, float], size: tuple[float, float]) -> bool:
        """Reserves a box of this many points about a place. False if part of it is taken."""
        x, y = self._axes.transData.transform(at)
        box = x - size[0] / 2, x + size[0] / 2, y - size[1] / 2, y + size[1] / 2
        if any(box[0] < it[1] and it[0] < box[1] and box[2] < it[3] and it[2] < box[3] for it in self._taken):
            return False
        self._taken.append(box)
        return True

    def cover(self, box: tuple[float, float, float, float]) -> None:
        """Reserves x from, to and y from, to, whether taken or not."""
        (x0, y0), (x1, y1) = self._axes.transData.transform([box[::2], box[1::2]])
        self._taken.append((x0, x1, y0, y1))

    def put(
        self, text: str, at: tuple[float, float], offset: tuple[float, float] = (0, 0), **look: Any
    ) -> bool:
        """Centred on a place, and moved by `offset` points."""
        to_page = self._axes.transData
        x, y = to_page.inverted().transform(to_page.transform(at) + offset)
        width, height = width_of(text, SIZE) + 2, SIZE + 1
        if not self.keep_clear((x, y), (height, width) if look.get("rotation") == 90 else (width, height)):
            return False
        self._axes.text(x, y, text, size=SIZE, ha="center", va="center", zorder=9, in_layout=False, **look)
        return True

    def inside(self, texts: list[str], box: tuple[float, float, float, float]) -> None:
        """The first of the texts that fits in x from, to and y from, to: level, or else upright."""
        (x0, y0), (x1, y1) = self._axes.transData.transform([box[::2], box[1::2]])
        width, height = abs(x1 - x0), abs(y1 - y0)
        for text in texts:
            for along, across, turn in ((width, height, 0), (height, width, 90)):
                if width_of(text, SIZE) + 3 < along and across > SIZE + 2:
                    for share in (0.5, 0.75, 0.25) if across > 2.5 * SIZE else (0.5,):
                        at = (box[0] + box[1]) / 2, box[2] + (0.5 if turn else share) * (box[3] - box[2])
                        if self.put(text, at, rotation=turn):
                            return
