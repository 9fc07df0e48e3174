"""Private. A project file in, a calculated project out."""
