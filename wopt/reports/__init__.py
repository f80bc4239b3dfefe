"""Plans in words, tables and pages."""
