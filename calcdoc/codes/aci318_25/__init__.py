"""Private. ACI CODE-318-25."""
