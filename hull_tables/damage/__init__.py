"""Tabulates the ship with each damage case's compartments flooded, and the limit table that a board checks with."""
