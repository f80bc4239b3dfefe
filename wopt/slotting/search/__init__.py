"""Simulated annealing: the method `search`."""
