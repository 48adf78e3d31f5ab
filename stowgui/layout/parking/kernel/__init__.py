"""The compiled part of the layout: filling a section of a deck with lanes, and squeezing a unit in."""
