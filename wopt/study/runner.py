"""Run the trials of a study that its folder does not hold yet."""

import sys
from collections.abc import Sequence
from contextlib import closing
from datetime import UTC, datetime
from numbers import Integral
from pathlib import Path
from typing import Any

from tqdm import tqdm

from wopt.errors import InputError, check_choice
from wopt.files.studies import Study, read_study
from wopt.runtime.run import Run
from wopt.study.cluster import DaskWorkers
from wopt.study.design import METHODS, Trial, design, spread_sample
from wopt.study.journal import Journal, open_journal
from wopt.study.local import LocalWorkers
from wopt.study.machine import usable_cores
from wopt.wording import count

TIME_LIMIT = 10.0


def run_study(
    study: str,
    out: str | Path,
    *,
    sample: int | None = None,
    methods: Sequence[str] | None = None,
    part: str | None = None,
    size: str | None = None,
    time_limit: float = TIME_LIMIT,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Study:
    """Run the `slotting`, `batching` or `routing` design, adding a row a run to `out`, and return all that it holds.

    Runs that `out` already has are skipped, so the same call resumes, and another adds methods, cases or seeds.
    `sample` takes that many cases, spread over the design, or over its one `part` or `size`. `scheduler` is the
    address of a Dask scheduler.
    """
    trials = plan_trials(study, sample, methods, part, time_limit, seed, size)
    _check_count("The number of workers", workers)
    if workers and scheduler:
        raise InputError("A Dask cluster has its own workers. Give the workers or a scheduler, not both.")
    with open_journal(Path(out), study) as journal:
        if to_do := _still_to_do(trials, journal):
            options: dict[str, Any] = {"part": part, "size": size, "methods": methods and list(methods)}
            options |= {"sample": sample and int(sample), "time_limit": float(time_limit), "seed": int(seed)}
            local = LocalWorkers(min(int(workers or usable_cores()), len(to_do)))
            with closing(DaskWorkers(scheduler) if scheduler else local) as crew:
                _run(to_do, len(trials), crew, journal, options, progress)
    return read_study(out)


def plan_trials(
    study: str,
    sample: int | None,
    methods: Sequence[str] | None,
    part: str | None,
    time_limit: float,
    seed: int,
    size: str | None = None,
) -> list[Trial]:
    check_choice("study", study, METHODS)
    Run(time_limit, None, seed)  # which checks them
    if not time_limit or time_limit == float("inf"):
        raise InputError("A study needs a finite time limit for each run.")
    _check_count("The sample", sample)
    if part is not None:
        check_choice("part", part, METHODS[study])
    offered = {name: names for name, names in METHODS[study].items() if part in (None, name)}
    if isinstance(methods, str) or (methods is not None and not methods):
        raise InputError(f"Give the methods as a list of one or more names, not {methods!r}.")
    for method in methods or ():
        check_choice("method", method, dict.fromkeys(name for names in offered.values() for name in names))
    chosen = {name: [method for method in names if method in (methods or names)] for name, names in offered.items()}
    # The sample does not depend on the methods, so that those run apart still meet on the same cases.
    entries = [entry for entry in design(study) if entry.factors["part"] in offered]
    if size is not None:
        check_choice("size", size, dict.fromkeys(entry.factors["size"] for entry in entries))
        entries = [entry for entry in entries if entry.factors["size"] == size]
    entries = entries if sample is None else spread_sample(entries, sample)
    trials = [
        Trial(study, entry, method, int(seed), float(time_limit))
        for entry in entries
        for method in chosen[entry.factors["part"]]
    ]
    if not trials:
        parts = " or ".join(name for name, names in chosen.items() if names)
        raise InputError(f"Those methods run on none of the chosen cases. Ask for the part {parts}.")
    return trials


def _check_count(what: str, value: int | None) -> None:
    if value is not None and not (isinstance(value, Integral) and value > 0):
        raise InputError(f"{what} must be a whole number above 0, not {value}.")


def _still_to_do(trials: list[Trial], journal: Journal) -> list[Trial]:
    to_do = []
    for trial in trials:
        limit = journal.limits.get((trial.entry.name, trial.method, trial.seed))
        if limit is None:
            to_do.append(trial)
        elif limit != trial.time_limit:
            raise InputError(
                f"{journal.folder} holds {trial.method} on {trial.entry.name} at a limit of {limit:g} s, not "
                f"{trial.time_limit:g} s. Give that limit to resume, or choose other methods or another folder."
            )
    return to_do


def _run(
    trials: list[Trial],
    total: int,
    crew: LocalWorkers | DaskWorkers,
    journal: Journal,
    options: dict[str, Any],
    progress: bool,
) -> None:
    where = crew.describe()
    journal.launch({"started": datetime.now(UTC).isoformat(timespec="seconds"), **options, **where})
    if progress:
        hours = sum(trial.time_limit for trial in trials) / where["workers"] / 3600
        longest = f"{hours:.1f} hours" if hours > 1 else f"{60 * hours:.1f} minutes"
        todo = f"{len(trials):,} of {count(total, 'run')} to do, on {count(where['workers'], 'worker')}"
        print(f"{todo}: {longest} if each takes its whole limit.", file=sys.stderr, flush=True)
    pause = 0.1 if sys.stderr.isatty() else 30  # a log needs few lines
    bar = tqdm(total=total, initial=total - len(trials), unit=" runs", mininterval=pause, disable=not progress)
    failed = 0
    with bar, closing(crew.rows(trials)) as rows:
        for row in rows:
            journal.add(row)
            failed += row["status"] == "failed"
            bar.set_postfix(failed=failed, refresh=False)
            bar.update()
