"""Private. A trace in, pages out. Does no engineering."""
