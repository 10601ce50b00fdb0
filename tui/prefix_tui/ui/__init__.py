"""All that imports Textual."""
