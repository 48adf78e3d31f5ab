"""What a search is asked: the cargo, where it may go, and what it costs."""
