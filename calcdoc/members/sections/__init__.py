"""Private. What columns, beams and joints share: a section's shape, strength and shear."""
