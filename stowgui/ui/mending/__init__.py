"""Mending in the window: the offer, the run and the preview."""
