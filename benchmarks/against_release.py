"""Today's speed beside an earlier commit's: `python benchmarks/against_release.py COMMIT`, in a clone."""

import json
import os
import subprocess
import sys
import tarfile
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from measuring import announce, print_table

ROOT = Path(__file__).resolve().parents[1]
TURNS = 7
# It uses released names alone, and gives each job's result and the least of its times.
JOBS = """
import json, timeit, wopt
week, small = wopt.sample("bakery"), wopt.generate.slotting_case(121, 15, 4, 4)
jobs = {
    "Routing the bakery's week": (lambda: wopt.solve_routing(week), 9),
    "`search`, 4 million moves on that week": (lambda: wopt.solve_slotting(week, iterations=4_000_000), 2),
    "`search`, 20 million moves on 121 locations": (lambda: wopt.solve_slotting(small, iterations=20_000_000), 2),
}
runs = {name: (job().objective, min(timeit.repeat(job, number=1, repeat=n))) for name, (job, n) in jobs.items()}
print(json.dumps(runs))
"""
# A second redraw at each end of the controls, so that any solve is in the widget's cache and the drawing is the wait.
WIDGETS = """
import json, statistics, timeit
from wopt import widgets
from wopt.widgets.extremes import visit_extremes
waits = {}
for name, (lesson, _) in widgets.WIDGETS.items():
    if lesson in "00 01 02 03 04 05 06 07 12".split():
        panel = getattr(widgets, name)()
        times = [min(timeit.repeat(panel.refresh, number=1, repeat=3)[1:]) for _ in visit_extremes(panel)]
        waits[f"{lesson}, `{name}`"] = [statistics.median(times)]
print(json.dumps(waits))
"""


def run_in(tree: Path, code: str) -> dict[str, list[float]]:
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=tree,
        env={**os.environ, "PYTHONPATH": str(tree)},
        capture_output=True,
        check=True,
    )
    figures: dict[str, list[float]] = json.loads(done.stdout)
    return figures


def check_out(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=BytesIO(archive)) as packed:
        packed.extractall(folder, filter="data")
    return folder


if __name__ == "__main__":
    announce(f"Beside {sys.argv[1]}: the two take turns, {TURNS} times")
    with TemporaryDirectory() as scratch:
        earlier = check_out(sys.argv[1], Path(scratch))
        turns = [(run_in(earlier, JOBS), run_in(ROOT, JOBS)) for _ in range(TURNS)]
        waits = run_in(earlier, WIDGETS), run_in(ROOT, WIDGETS)
    rows = []
    for job, (cost, _) in turns[0][0].items():
        ratios = [now[job][1] / then[job][1] for then, now in turns]
        spread = f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
        rows.append(
            [job, f"{turns[0][1][job][0] / cost:.4f}", f"{median(now[job][1] for _, now in turns):.3f}", spread]
        )
    print_table(["Job", "Walking, now / then", "Seconds now", "Time, now / then: median (range)"], rows)
    pairs = {name: (then, waits[1][name][0]) for name, (then,) in waits[0].items()}
    print_table(
        ["A floor's redraw", "Then (ms)", "Now (ms)", "Times as fast"],
        ([name, f"{1000 * then:.0f}", f"{1000 * now:.0f}", f"{then / now:.0f}"] for name, (then, now) in pairs.items()),
    )
