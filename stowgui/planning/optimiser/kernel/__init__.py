"""The compiled inner loop. Importing it loads numba, which is slow."""
