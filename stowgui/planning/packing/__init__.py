"""Putting whole vehicles into free room. Every method and every hand edit uses this."""
