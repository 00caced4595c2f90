"""One damage case in full, at the path that programs know it by."""

from onboard.damaged import assess_damage

__all__ = ["assess_damage"]
