"""The run and its trees, as the screens and the figures need them."""
