"""Ships, voyages and plans, as frozen values."""
