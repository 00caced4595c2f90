"""The monitor on a PC: ports, replays, calibration, and the record of departure checks."""
