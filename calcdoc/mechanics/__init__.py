"""Private. Statics and geometry on plain numbers. Knows no design code."""
