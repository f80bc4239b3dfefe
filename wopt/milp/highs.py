"""HiGHS, called directly: through CVXPY it takes no MIP start and reports no progress."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import highspy
import numpy as np

from wopt.data.outcome import Outcome, Status, TracePoint
from wopt.errors import InputError
from wopt.runtime.run import Run

_Code = highspy.HighsModelStatus
_TRACE_STEP = 0.02  # seconds between two points of a trace, unless the incumbent changes


class Size(NamedTuple):
    """A model as it reaches the solver, before presolve. Bounds on single variables are not constraints."""

    variables: int
    integer_variables: int
    constraints: int
    nonzeros: int


@dataclass(frozen=True)
class Matrices:
    """Minimise cost @ x + offset, with row_lower <= rows @ x <= row_upper and lower <= x <= upper."""

    cost: np.ndarray
    offset: float
    rows: Any  # a SciPy sparse array
    row_lower: np.ndarray
    row_upper: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    integer: np.ndarray  # a flag for each variable


def load(model: Matrices, seed: int = 0, log: bool = False) -> Any:
    """A HiGHS instance that holds the model."""
    highs = highspy.Highs()
    # One thread repeats exactly. HiGHS would say "optimal" within its default gap of 0.01 %.
    options = {"output_flag": log, "threads": 1, "random_seed": seed, "mip_rel_gap": 0.0}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    rows = model.rows.tocsc()
    sizes = (rows.shape[1], rows.shape[0], rows.nnz)
    layout = (int(highspy.MatrixFormat.kColwise), int(highspy.ObjSense.kMinimize), model.offset)
    ranges = (model.lower, model.upper, model.row_lower, model.row_upper)
    entries = (rows.indptr, rows.indices, rows.data)
    answer = highs.passModel(*sizes, *layout, model.cost, *ranges, *entries, model.integer.astype(np.int32))
    if answer == highspy.HighsStatus.kError:
        raise InputError("HiGHS cannot take this model. Look for huge, infinite or missing numbers in it.")
    return highs


class _Watcher:
    """Collects what HiGHS tells its callbacks, so that a plan survives a solver that will not stop."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.began = run.elapsed
        self.stopping = False
        self.values: np.ndarray | None = None
        self.incumbent: float | None = None
        self.bound: float | None = None
        self.nodes = 0
        self.trace: list[TracePoint] = []

    def stop(self) -> None:
        self.stopping = True

    def note(self) -> None:
        self.trace.append(TracePoint(self.run.elapsed - self.began, self.incumbent, self.bound))

    def on_plan(self, event: Any) -> None:
        self.values = np.array(event.data_out.mip_solution)
        self.incumbent = event.data_out.objective_function_value
        self.note()

    def on_node(self, event: Any) -> None:
        self.nodes = event.data_out.mip_node_count
        self.bound = _finite(event.data_out.mip_dual_bound)
        last = self.trace[-1] if self.trace else TracePoint(-math.inf, None, None)
        if self.bound != last.bound and self.run.elapsed - self.began > last.seconds + _TRACE_STEP:
            self.note()
        self.on_step(event)

    def on_step(self, event: Any) -> None:
        if self.stopping:
            event.interrupt()


def run_highs(
    model: Matrices, run: Run, start: dict[int, float] | None = None, log: bool = False, label: str = ""
) -> tuple[Outcome, np.ndarray | None]:
    """Solve within the run's limits; its iterations are nodes. HiGHS completes a partial `start`."""
    watcher, highs = _Watcher(run), load(model, run.seed, log)
    highs.setOptionValue("time_limit", run.remaining)
    if run.iterations is not None:
        highs.setOptionValue("mip_max_nodes", min(int(run.iterations), 2**31 - 1))
    if start:
        highs.setSolution(len(start), np.array([*start], np.int32), np.array([*start.values()], float))
    is_mip = bool(model.integer.any())
    if is_mip:
        highs.cbMipImprovingSolution.subscribe(watcher.on_plan)
        highs.cbMipInterrupt.subscribe(watcher.on_node)
    else:
        highs.cbSimplexInterrupt.subscribe(watcher.on_step)
    if log:  # through Python, so that the log reaches a notebook
        highs.setOptionValue("log_to_console", False)
        highs.cbLogging.subscribe(lambda event: lines.append(event.message))
    lines: list[str] = []

    with run.bar(label or "HiGHS", run.allowed if run.allowed < math.inf else None) as bar:

        def show() -> None:
            figures = {"best": watcher.incumbent, "bound": watcher.bound}
            bar.set_postfix({k: f"{v:,.0f}" for k, v in figures.items() if v is not None}, refresh=False)
            bar.update(min(run.elapsed, run.allowed) - bar.n)

        ended = run.supervise([highs.run], watcher.stop, show)
    print("".join(lines), end="")
    return _outcome(highs, watcher, is_mip, ended)


def _outcome(highs: Any, watcher: _Watcher, is_mip: bool, ended: bool) -> tuple[Outcome, np.ndarray | None]:
    code = highs.getModelStatus() if ended else _Code.kInterrupt
    if code == _Code.kUnbounded:
        raise InputError("The model is unbounded: some variable needs a limit.")
    if ended:
        info = highs.getInfo()
        # At a limit HiGHS also returns values that are no solution at all.
        if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            watcher.values = np.array(highs.getSolution().col_value)
            watcher.incumbent = info.objective_function_value
        if is_mip and info.mip_node_count >= 0:
            watcher.nodes, watcher.bound = info.mip_node_count, _finite(info.mip_dual_bound)
    status: Status = "unknown" if watcher.values is None else "feasible"
    if code == _Code.kOptimal and watcher.values is not None:
        status, watcher.bound = "optimal", watcher.incumbent
    elif code == _Code.kInfeasible:
        status, watcher.bound = "infeasible", None
    watcher.note()
    seconds, trace = watcher.trace[-1].seconds, tuple(watcher.trace)
    return Outcome(status, watcher.incumbent, watcher.bound, watcher.nodes, seconds, trace), watcher.values


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
