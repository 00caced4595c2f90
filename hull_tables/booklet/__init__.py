"""Reads a ship's approved tables, checks them against each other, and stores them unchanged."""
