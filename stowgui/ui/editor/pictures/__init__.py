"""Opening a drawing, and placing a part of it under a deck."""
