"""The command line. Its flags and formats are stable."""

from .entry import main

__all__ = ["main"]
