"""Painting decks and pages, for the screen and the PDF alike."""
