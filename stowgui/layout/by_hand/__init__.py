"""A planner's changes to single vehicles."""
