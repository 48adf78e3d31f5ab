"""The pages of a stowage plan."""
