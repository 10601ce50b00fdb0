"""The table of --keep: the word that each item has today."""

from .items import read_word_table

__all__ = ["read_word_table"]
