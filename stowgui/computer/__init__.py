"""The user's computer: its folders, cores and libraries, and compiling for it."""
