"""Text, files and presets to a Problem."""
