"""Lets `python -m epsviz` stand for `epsviz`."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
