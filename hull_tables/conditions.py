"""The condition file's reader and writer, at the path that programs know them by."""

from draftmark.files.conditions import read_condition, write_condition

__all__ = ["read_condition", "write_condition"]
