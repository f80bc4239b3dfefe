"""The floor, what is stored on it, and the ground that other pictures draw on."""
