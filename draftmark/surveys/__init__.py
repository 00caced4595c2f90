"""The draft survey and the inclining test, worked out."""
