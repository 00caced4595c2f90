"""The limits that a condition is judged by. `judge` chooses them, and `sets` holds one module for each rule."""
