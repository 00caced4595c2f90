"""The commands, by job. Each imports a heavy library only when it runs, so that the others start quickly."""
