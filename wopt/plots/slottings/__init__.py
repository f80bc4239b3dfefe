"""Slotting: its models and heuristics at work."""
