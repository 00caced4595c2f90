"""Advice: ballast, more cargo, lifts, shifts, sequences and the arrival. The core judges every answer."""
