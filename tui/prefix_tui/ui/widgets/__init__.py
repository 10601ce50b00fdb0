"""The Textual parts that screens share."""
