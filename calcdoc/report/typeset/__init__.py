"""Private. Equations laid out as TeX-style boxes, and painted into the PDF."""
