"""Widgets on routing."""
