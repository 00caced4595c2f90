"""How the ship floats: drafts, trim, heel and the righting levers, from the weights; and the reverse."""
