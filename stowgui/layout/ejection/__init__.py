"""Moving a few cars on the drawing: each takes a gap, or the place of one that then does the same."""
