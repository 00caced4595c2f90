"""The two ways in which a question can go unanswered."""


class InputError(ValueError):
    """Something that a person gave is wrong. `problem` says what, and how to put it right."""

    def __init__(self, problem: str, file: object = None, place: "str | None" = None, key: str = "") -> None:
        super().__init__(problem)
        self.problem = problem
        self.file = file
        self.place = place
        self.key = key  # the column of a weight that is wrong, if it is one

    def at(self, file: object = None, place: "str | None" = None) -> "InputError":
        """The same error, with the file and place filled in where it had none."""
        return InputError(self.problem, self.file or file, self.place or place, self.key)

    def __str__(self) -> str:
        where = ", ".join([str(part) for part in (self.file, self.place) if part])
        return f"{where}: {self.problem}" if where else self.problem


class OutsideTables(Exception):
    """The tables do not reach this state. The message is a sentence for the mate.

    `lost` is set where the reason is that the ship sinks or capsizes.
    """

    def __init__(self, reason: str, lost: bool = False) -> None:
        super().__init__(reason)
        self.reason = reason
        self.lost = lost
