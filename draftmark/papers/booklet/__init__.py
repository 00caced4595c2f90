"""The trim and stability booklet, chapter by chapter."""
