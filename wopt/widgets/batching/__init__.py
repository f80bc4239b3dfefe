"""Widgets on batching."""
