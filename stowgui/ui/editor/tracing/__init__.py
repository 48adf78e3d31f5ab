"""One deck in metres, over its picture, and the tools that draw on it."""
