"""The deck view, and dragging on it."""
