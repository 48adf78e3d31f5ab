"""Booking lists as people send them. `reader.interpret` is the way in."""
