"""Aground, and entering dry dock. The ground's reaction is a weight taken off at the point of contact."""

from onboard.grounding.aground import Aground, from_drafts, from_waterline, on_ground
from onboard.grounding.docking import Docking, dock

__all__ = ["Aground", "Docking", "dock", "from_drafts", "from_waterline", "on_ground"]
