"""Which rows are bookings, and what each says."""
