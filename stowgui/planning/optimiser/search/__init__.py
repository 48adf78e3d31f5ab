"""Chains of annealing, run in rounds."""
