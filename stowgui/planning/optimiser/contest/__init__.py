"""What the search does differently for OGC 2025."""
