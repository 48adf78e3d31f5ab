"""What drives over a deck, whether it can, and in which order."""
