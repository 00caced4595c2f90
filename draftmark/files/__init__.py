"""What people write and the program stores: sheets, units, TOML, conditions, sensor files and logs."""
