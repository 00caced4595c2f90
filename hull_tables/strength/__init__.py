"""The stage that prepares a ship's strength: buoyancy and weights along the length, and the limits."""
