"""Private. The style sheets of the package, installed as `calcdoc.styles`."""
