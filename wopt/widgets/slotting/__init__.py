"""Widgets on slotting."""
