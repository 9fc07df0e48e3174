"""Private. Retaining and basement walls (13.3.6, 13.3.7), for a unit length."""
