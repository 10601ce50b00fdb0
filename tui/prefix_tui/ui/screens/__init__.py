"""The dialogs, and the explorer beneath them."""
