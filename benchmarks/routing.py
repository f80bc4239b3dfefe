"""Every routing method on the bakery's week."""

from functools import partial

from wopt import sample, solve_routing

from measuring import announce, print_table, timed
from peers import or_tools_routing


def walk(method: str, subtours: str = "mtz") -> float:
    return solve_routing(WEEK, method, subtours=subtours, time_limit=3600).objective or 0.0


if __name__ == "__main__":
    WEEK = sample("bakery")
    for name in ("per", "cp-sat"):  # imports
        solve_routing(sample("tiny"), name)
    announce(f"Routing {len(WEEK.tours):,} pallets")
    runs = {
        "exact": timed(partial(walk, "exact")),
        "per": timed(partial(walk, "per")),
        "per, Gavish-Graves": timed(partial(walk, "per", "gavish-graves")),
        "cp-sat": timed(partial(walk, "cp-sat")),
        "OR-Tools routing": timed(partial(or_tools_routing, WEEK)),
        "picker": timed(partial(walk, "picker")),
        "nearest (crushes boxes)": timed(partial(walk, "nearest")),
    }
    shortest, quickest = runs["exact"]
    print_table(
        ["Method", "Walking / exact", "Seconds", "Time / exact"],
        (
            [name, f"{cost / shortest:.4f}", f"{took:.2f}", f"{took / quickest:.1f}"]
            for name, (cost, took) in runs.items()
        ),
    )
