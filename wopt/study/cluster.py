"""Run trials on a Dask cluster."""

from collections.abc import Callable, Generator, Iterable
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from wopt.errors import InputError
from wopt.runtime.run import solver_threads
from wopt.study.design import Trial
from wopt.study.machine import describe_machine
from wopt.study.trials import Row, failed_row, run_trial

_SECONDS_TO_CONNECT = 20


class DaskWorkers:
    """Only this process writes results, so the workers need the package but no shared disk."""

    def __init__(self, scheduler: str, work: Callable[[Trial], Row] = run_trial) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError('A scheduler needs Dask. In the course\'s folder, run: pip install ".[cluster]"') from None
        self.scheduler, self.work = scheduler, work
        try:
            self.client = Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"No Dask scheduler answers at {scheduler} ({error}).") from error

    def describe(self) -> dict[str, Any]:
        try:
            self.client.wait_for_workers(1, timeout=_SECONDS_TO_CONNECT)
            machines = list(self.client.run(describe_machine).values())
        except TimeoutError:
            raise InputError(f"The Dask scheduler at {self.scheduler} has no workers.") from None
        except ImportError as error:
            raise InputError(f"Every Dask worker needs the course installed ({error}).") from error
        distinct = [machine for number, machine in enumerate(machines) if machine not in machines[:number]]
        return {"workers": sum(self.client.nthreads().values()), "dask": True, "machines": distinct}

    def rows(self, trials: Iterable[Trial]) -> Generator[Row, None, None]:
        from distributed import KilledWorker, as_completed

        waiting, ending = iter(trials), as_completed(loop=self.client.loop)
        running: dict[Any, Trial] = {}

        def fill() -> None:
            # A run for each thread and no more, since Dask blames a crash on all that its worker had queued.
            for trial in islice(waiting, max(0, max(1, sum(self.client.nthreads().values())) - len(running))):
                future = self.client.submit(_work_and_wait, self.work, trial, pure=False)
                running[future] = trial
                ending.add(future)

        fill()
        for future in ending:
            trial = running.pop(future)
            try:
                yield future.result()
            except KilledWorker:
                yield failed_row(trial, "It crashed each worker that tried it.")
            except (CancelledError, OSError) as error:  # no fault of the run, so it gets no row
                raise InputError(f"The Dask scheduler at {self.scheduler} is gone. Run again to resume.") from error
            future.release()  # or Dask would run it again when the worker that holds its row dies
            fill()

    def close(self) -> None:
        self.client.close()


def _work_and_wait(work: Callable[[Trial], Row], trial: Trial) -> Row:
    row = work(trial)
    for thread in solver_threads():  # still winding down, which would slow the next run
        thread.join(trial.time_limit)
    return row
