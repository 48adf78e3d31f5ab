"""Stepping through the search like a debugger."""
