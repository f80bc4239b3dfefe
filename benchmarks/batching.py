"""The decomposition on weeks of every size and stock level of Table 4.1, and PPL beside it on a few."""

from argparse import ArgumentParser
from collections.abc import Iterator
from itertools import product
from statistics import median

from wopt import generate, sample, solve_batching

from measuring import announce, print_table

STOCK = [(opening / 10, (total - opening) / 10) for opening in (4, 5, 6) for total in (10, 11, 12)]
SECONDS = 10


def design(repeats: int) -> Iterator[list[object]]:
    for friday in (False, True):
        runs = []
        # Each week has a seed of its own, so that no two share their orders.
        for seed, (orders, (opening, transit), _) in enumerate(product(range(70, 161, 10), STOCK, range(repeats))):
            week = generate.week(orders, opening_stock=opening, in_transit=transit, all_due_last_day=friday, seed=seed)
            result = solve_batching(week, time_limit=SECONDS)
            runs.append((result.status == "optimal", result.seconds, "split pallets" in result.details["stages"]))
        proven, seconds, fell_back = zip(*runs, strict=True)
        due = "all on Friday" if friday else "spread"
        yield [due, len(runs), sum(proven), f"{median(seconds):.2f}", f"{max(seconds):.2f}", sum(fell_back)]


def against_ppl() -> Iterator[list[object]]:
    for orders, friday in product((80, 150), (False, True)):
        week = generate.week(orders, all_due_last_day=friday, seed=1000)
        ours, theirs = (solve_batching(week, method, time_limit=SECONDS) for method in ("exact", "ppl"))
        outcomes = [f"{r.status}, {r.objective} late" if r.has_plan else "no plan" for r in (ours, theirs)]
        ratio = f"{'over ' * (theirs.status != 'optimal')}{theirs.seconds / ours.seconds:.0f} ×"
        yield [week.name, outcomes[0], f"{ours.seconds:.2f}", outcomes[1], ratio]


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=1)
    solve_batching(sample("tiny"))  # imports CVXPY
    announce("Batching")
    header = ["Due days", "Weeks", "Proven", "Median (s)", "Slowest (s)", "Needed a fallback"]
    print_table(header, design(parser.parse_args().repeats))
    print_table(["Week", "exact", "Seconds", "ppl", "PPL's time"], against_ppl())
