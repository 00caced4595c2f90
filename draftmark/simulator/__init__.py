"""Sensor bytes without a ship."""
