"""Stability in the window."""
