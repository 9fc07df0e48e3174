"""Private. Design standards as small clause functions, one package an edition."""
