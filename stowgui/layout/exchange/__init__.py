"""After the layout, like units change places: first to be lawful, and then to balance the ship."""
