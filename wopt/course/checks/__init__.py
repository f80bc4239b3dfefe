"""The checks of the exercises, a module a lesson. They test behaviour, and hold no answers."""
