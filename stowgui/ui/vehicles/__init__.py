"""Single vehicles on the decks: picking, moving and finding them, and playing a port call."""
