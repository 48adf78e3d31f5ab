"""Finding the table, and which column holds what."""
