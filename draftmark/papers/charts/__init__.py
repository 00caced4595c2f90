"""The pictures in papers."""
