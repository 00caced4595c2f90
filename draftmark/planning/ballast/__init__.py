"""Which ballast tanks to fill or empty, and in which order."""
