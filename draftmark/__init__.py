"""The PC's library."""
