"""The compiled part of the layout: filling one section of a deck with lanes."""
