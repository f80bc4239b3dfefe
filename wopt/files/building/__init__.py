"""The last step of reading: tables become a case."""
