"""Predicting a run: the questions, a round of them, and how it went."""
