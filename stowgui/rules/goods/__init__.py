"""The rules of a trailer ship: dangerous goods kept apart, reefers plugged in, decks within their weight."""
