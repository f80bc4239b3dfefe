"""Slotting as a MILP: the thesis's SLAUPR, and the layered model."""
