"""The ship editor."""
