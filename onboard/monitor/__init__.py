"""Holds what the crew entered against what the sensors measure. See docs/monitor.md."""

from onboard.monitor.monitor import Monitor

__all__ = ["Monitor"]
