"""The methods that place cargo, and what they share."""
