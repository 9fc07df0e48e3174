"""Private. What users type, read into numbers: quantities, bars, formulas and input models."""
