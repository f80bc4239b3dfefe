"""Bounds, and branch and bound: the method `exact`."""
