"""From cargo to a finished drawing: the search and the layout, each told what the other found."""
