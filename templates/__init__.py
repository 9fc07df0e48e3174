"""Private. The Jinja templates of the package, installed as `calcdoc.templates`."""
