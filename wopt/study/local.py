"""Run trials in processes on this computer."""

import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any

import psutil
from loky import ProcessPoolExecutor
from tqdm import tqdm

from wopt.runtime.run import solver_threads
from wopt.study.design import Trial
from wopt.study.machine import describe_machine
from wopt.study.trials import Row, failed_row, run_trial


def patience(trial: Trial) -> float:
    """Seconds until a run counts as hung: its own limit, a MIP start's, and time to import and generate."""
    return 3 * trial.time_limit + 300


class LocalWorkers:
    """Each worker is a pool of one, because a crash breaks a whole pool and would fail innocent runs."""

    def __init__(
        self, workers: int, work: Callable[[Trial], Row] = run_trial, patience: Callable[[Trial], float] = patience
    ) -> None:
        self.workers, self.work, self.patience = workers, work, patience

    def describe(self) -> dict[str, Any]:
        return {"workers": self.workers, "dask": False, "machines": [describe_machine()]}

    def rows(self, trials: Iterable[Trial]) -> Generator[Row, None, None]:
        """In the order in which they end. Closing the iterator kills what is still running."""
        waiting, pools = iter(trials), [_new_pool() for _ in range(self.workers)]
        running: dict[Future[Any], tuple[int, Trial, float]] = {}

        def start_next(slot: int) -> None:
            if trial := next(waiting, None):
                future = pools[slot].submit(_work_and_look, self.work, trial)
                running[future] = slot, trial, time.monotonic() + self.patience(trial)

        try:
            for slot in range(self.workers):
                start_next(slot)
            while running:
                wait(running, timeout=0.5, return_when=FIRST_COMPLETED)
                for future, (slot, trial, deadline) in list(running.items()):
                    if future.done() or time.monotonic() > deadline:
                        del running[future]
                        row, spoilt = _outcome(future, trial)
                        yield row
                        if spoilt:
                            pools[slot].shutdown(kill_workers=True)
                            pools[slot] = _new_pool()
                        start_next(slot)
        finally:
            for pool in pools:
                pool.shutdown(kill_workers=True)

    def close(self) -> None:
        """Nothing outlives `rows`."""


def _outcome(future: Future[Any], trial: Trial) -> tuple[Row, bool]:
    """The row, and whether its process must be replaced."""
    if not future.done():
        return failed_row(trial, "It ran far past its time limit, and was stopped."), True
    if future.exception():
        return failed_row(trial, "Its process crashed, or was killed for want of memory."), True
    outcome: tuple[Row, bool] = future.result()
    return outcome


def _new_pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, initializer=_follow, initargs=(os.getpid(),))


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the study, or a run cut short would be saved as a result. Die when the study does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tqdm.set_lock(threading.RLock())  # its own lock is a semaphore, which a killed worker would leak

    def watch() -> None:
        try:
            study = psutil.Process(parent)
            while study.is_running() and study.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _work_and_look(work: Callable[[Trial], Row], trial: Trial) -> tuple[Row, bool]:
    """A solver that is still winding down would slow the next run."""
    return work(trial), bool(solver_threads())
