"""`python -m wopt.slotting.precompile` fills Numba's cache, so that no lesson waits for a compile."""

from wopt.generate.samples import tiny_case
from wopt.slotting.solve import solve_slotting


def precompile() -> None:
    for method in ("rgrasp", "exact"):
        solve_slotting(tiny_case(), method, iterations=1)


if __name__ == "__main__":
    precompile()
