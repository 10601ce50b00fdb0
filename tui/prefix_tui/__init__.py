"""The `prefix-tui` command. Its flags and formats are stable; its modules are internal."""

__version__ = "0.1.0"
