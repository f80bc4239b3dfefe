"""The second step of reading: sheets become tables, with named columns and without what is not data."""
