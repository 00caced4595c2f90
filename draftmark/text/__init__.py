"""Results in words and plain tables, shared by the commands, the screens and the papers."""
