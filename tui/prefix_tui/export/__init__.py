"""One small module per thing that can be written out."""
