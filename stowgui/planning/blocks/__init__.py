"""Dividing decks into shared paths and conflict-free blocks."""
