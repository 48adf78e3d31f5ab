"""Writing the planner's rules."""
