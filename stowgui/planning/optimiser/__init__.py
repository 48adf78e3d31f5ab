"""The optimiser: annealing on which ports each panel is open at. docs/optimiser.md has the method."""
