"""Routing: walks, and the arcs of its models."""
