"""From the search's solution to parcels."""
