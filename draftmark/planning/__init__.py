"""Advice: ballast, more cargo, lifts, shifts, sequences and the arrival. The core checks every answer."""
