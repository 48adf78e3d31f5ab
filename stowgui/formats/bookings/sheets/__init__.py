"""From a file or pasted text to rows of cells."""
