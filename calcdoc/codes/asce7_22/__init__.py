"""Private. ASCE/SEI 7-22."""
