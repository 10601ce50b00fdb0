"""What the explorer shows, as one value, and what each key does to it."""
