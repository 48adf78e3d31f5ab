"""The panels around the decks."""
