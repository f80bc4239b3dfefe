"""The thesis's reactive GRASP."""
