"""What the terminal tells the mate: alerts, remedies, and the pages of Help."""
