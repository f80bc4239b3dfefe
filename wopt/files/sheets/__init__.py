"""The first step of reading: files become sheets, which are rows of text."""
