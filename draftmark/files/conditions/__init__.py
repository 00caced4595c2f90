"""The condition file: one weight a row, in CSV or XLSX."""

from draftmark.files.conditions.reader import read_condition
from draftmark.files.conditions.writer import write_condition

__all__ = ["read_condition", "write_condition"]
