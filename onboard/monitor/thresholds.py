"""The monitor's thresholds, each with its unit and its reason. "sd" is standard deviations.

Each is one plain number, which the board's linker writes out in place. The defaults that a sensor file can change
are in `monitor.Settings`.
"""

# Measure: under way.

STILL_UNDER_WAY = 0.7  # share of `under_way_speed` at which it ends, so that the mode does not flicker
SQUAT = 0.0135  # m per knot²: the speed's head, v² / 2g, which bounds what the flow does to a gauge
PASSAGE_DRAFT = 0.04  # share of the draft that a ship may gain under way: fresh water gives 2.5 %

# Measure: sensors compared with each other.

CHANGE_MS = 3000  # ms: changes this far apart are movement, and not one jump
STILL_MS = 6000  # ms without a change, while another reading moves, after which a gauge has no vote

# Reconcile: entries.

MOST_UNDONE = 8  # edits within one step whose beliefs are kept for an undo; bounded for the board's heap
