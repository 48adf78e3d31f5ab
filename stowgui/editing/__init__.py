"""A planner's changes to a plan or a ship, each a pure function."""
