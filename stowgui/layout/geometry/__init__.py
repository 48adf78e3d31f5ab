"""A deck's steel, its vehicles and its free floor, in whole millimetres."""
