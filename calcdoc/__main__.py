"""`python -m calcdoc`."""

from calcdoc.cli import main

main()
