"""Taking the tally at a port: which vehicles came, where they stand, and how that differs from the plan."""
