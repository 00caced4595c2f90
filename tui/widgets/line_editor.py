"""One line of text being typed, and the box that shows it.

A key may take 50 ms. A form of eleven fields opens in about 40 ms with these, and in 130 ms with Textual's `Input`.
"""

from rich.cells import cell_len

from tui.drawing.lines import Line, fitted

LONGEST_ENTRY = 400


class LineEditor:
    """While it is `fresh`, the next character takes the place of the whole text."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        self.renew()

    def renew(self) -> None:
        self.cursor, self.fresh = len(self.text), True

    def insert(self, text: str) -> None:
        before, after = ("", "") if self.fresh else (self.text[: self.cursor], self.text[self.cursor :])
        text = text[: max(LONGEST_ENTRY - len(before + after), 0)]
        self.text, self.cursor, self.fresh = before + text + after, len(before + text), False

    def press(self, key: str) -> bool:
        """False if it is no editing key."""
        moves = {"left": self.cursor - 1, "right": self.cursor + 1, "home": 0, "end": len(self.text)}
        if key in moves:
            self.cursor, self.fresh = min(max(moves[key], 0), len(self.text)), False
        elif key == "ctrl+u" or (self.fresh and key in ("backspace", "delete")):
            self.text, self.cursor, self.fresh = "", 0, False
        elif key == "delete":
            self.text = self.text[: self.cursor] + self.text[self.cursor + 1 :]
        elif key == "backspace":
            if self.cursor:
                self.text, self.cursor = (
                    self.text[: self.cursor - 1] + self.text[self.cursor :],
                    self.cursor - 1,
                )
        else:
            return False
        return True


def entry_box(editor: LineEditor, width: int, colour: str) -> Line:
    """With the part around the cursor in view. A fresh text is marked as a whole."""
    text, cursor, start = editor.text, editor.cursor, 0
    while cell_len(text[start:cursor]) > width - 2:
        start += 1
    marked = f"paper bold on {colour}"
    if editor.fresh and text:
        return fitted([(text[start:], marked)], width, "on band")
    line = [
        (text[start:cursor], "on band"),
        (text[cursor : cursor + 1] or " ", marked),
        (text[cursor + 1 :], "on band"),
    ]
    return fitted(line, width, "on band")
