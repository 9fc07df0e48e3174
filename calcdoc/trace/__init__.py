"""Private. Expressions, steps, checks and figure data. Knows nothing of concrete or paper."""
