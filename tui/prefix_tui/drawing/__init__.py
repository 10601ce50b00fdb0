"""Pure functions from a state to cells. Nothing here knows of Textual."""
