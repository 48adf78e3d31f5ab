"""The loading condition of each leg, and the least ballast that keeps it within limits."""
