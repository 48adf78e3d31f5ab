"""Voyages to try: bundled ones, and invented ones."""
