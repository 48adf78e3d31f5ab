"""Each vehicle's size and weight."""
