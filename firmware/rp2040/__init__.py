"""What makes the program fit the heap of an RP2040, and run in time on it. docs/board.md says how, and why."""
