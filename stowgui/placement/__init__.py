"""Which of a plan's vehicles have a place that still holds. `layout` finds the places."""
