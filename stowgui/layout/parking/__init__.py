"""Parking the vehicles of one deck."""
