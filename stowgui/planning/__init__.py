"""Everything that makes or changes a plan."""
