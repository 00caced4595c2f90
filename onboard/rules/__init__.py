"""The limits that a condition is checked by. `judge` chooses them, and `sets` holds one module for each rule."""
