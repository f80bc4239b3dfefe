"""Solve, relax and measure any linear CVXPY problem, the hand-built ones of the lessons included."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import cvxpy as cp
import numpy as np

from wopt.data.outcome import Outcome, Status, TracePoint
from wopt.errors import InputError, check_choice
from wopt.milp.highs import Matrices, Size, run_highs
from wopt.runtime.run import Run

Start = Mapping[Any, np.ndarray]  # values by CVXPY variable


def solve(
    problem: cp.Problem,
    *,
    time_limit: float | None = None,
    node_limit: int | None = None,
    seed: int = 0,
    start: Start | None = None,
    solver: str | None = None,
    log: bool = False,
) -> Outcome:
    """Solve to a gap of zero, and leave the solution in the variables' `value` (None without one).

    `start` gives values for the integer variables. `solver` names another CVXPY solver than HiGHS.
    """
    return solve_within(problem, Run(time_limit, node_limit, seed), start, solver, log)


def relax(problem: cp.Problem, *, time_limit: float | None = None) -> Outcome:
    """Solve the LP relaxation, and leave its fractional solution in the variables' `value`."""
    run = Run(time_limit)
    matrices, columns = _compile(problem)
    outcome, values = run_highs(replace(matrices, integer=np.zeros_like(matrices.integer)), run)
    if outcome.status == "feasible":  # an LP cut short bounds nothing
        outcome, values = Outcome("unknown", seconds=outcome.seconds), None
    return _deliver(problem, columns, outcome, values)


def size(problem: cp.Problem) -> Size:
    """The numbers of variables, integer variables, constraints and nonzeros that the solver is given."""
    matrices, _ = _compile(problem)
    rows = matrices.rows
    return Size(rows.shape[1], int(matrices.integer.sum()), rows.shape[0], int(rows.count_nonzero()))


def solve_within(
    problem: cp.Problem, run: Run, start: Start | None = None, solver: str | None = None, log: bool = False
) -> Outcome:
    if solver is not None and solver.upper() != cp.HIGHS:
        return _solve_elsewhere(problem, run, start or {}, solver.upper(), log)
    matrices, columns = _compile(problem)
    given: dict[int, float] = {}
    for variable, value in (start or {}).items():
        if np.shape(value) != variable.shape:
            raise InputError(f"The start for {variable} has shape {np.shape(value)}, not {variable.shape}.")
        if variable.id in columns:
            given.update(enumerate(np.ravel(value, order="F").tolist(), start=columns[variable.id]))
    outcome, values = run_highs(matrices, run, given, log)
    if values is not None:
        values = np.where(matrices.integer, values.round(), values)
    return _deliver(problem, columns, outcome, values)


def _compile(problem: cp.Problem) -> tuple[Matrices, dict[int, int]]:
    """The problem as matrices, and the first column of each variable."""
    data, _, inverse = problem.get_problem_data(cp.HIGHS, canon_backend=cp.SCIPY_CANON_BACKEND)
    if "param_prob" not in data or "c" not in data or data.get("P") is not None:
        raise InputError("Only linear problems with at least one variable can be solved here.")
    count = len(data["c"])
    lower = np.full(count, -np.inf) if data["lower_bounds"] is None else data["lower_bounds"].copy()
    upper = np.full(count, np.inf) if data["upper_bounds"] is None else data["upper_bounds"].copy()
    binary = np.array(data["bool_vars_idx"], int)
    lower[binary], upper[binary] = np.maximum(lower[binary], 0), np.minimum(upper[binary], 1)
    integer = np.zeros(count, bool)
    integer[binary] = integer[np.array(data["int_vars_idx"], int)] = True
    row_lower = np.where(np.arange(len(data["b"])) < data["dims"].zero, data["b"], -np.inf)
    offset = float(inverse[-1]["offset"])
    matrices = Matrices(data["c"], offset, data["A"], row_lower, data["b"], lower, upper, integer)
    return matrices, data["param_prob"].var_id_to_col


def _deliver(problem: cp.Problem, columns: dict[int, int], outcome: Outcome, x: np.ndarray | None) -> Outcome:
    """Hand the values to the variables, and undo CVXPY's turning a maximum into a minimum."""
    for variable in problem.variables():
        if x is None or variable.id not in columns:
            variable.save_value(None)
        else:
            flat = x[columns[variable.id] :][: variable.size].round(9) + 0.0  # adding 0 clears -0
            variable.save_value(flat.reshape(variable.shape, order="F"))
    sign = -1 if isinstance(problem.objective, cp.Maximize) else 1

    def plain(value: float | None) -> float | None:
        return None if value is None else round(sign * value, 7) + 0.0

    objective = outcome.objective if x is None else float(sign * problem.objective.value)
    bound = objective if outcome.status == "optimal" else outcome.bound
    trace = tuple(TracePoint(p.seconds, plain(p.incumbent), plain(p.bound)) for p in outcome.trace)
    return replace(outcome, objective=plain(objective), bound=plain(bound), trace=trace)


def _exact_options(solver: str, seconds: float) -> dict[str, Any]:
    """Each solver's words for a time limit and a gap of zero."""
    options: dict[str, dict[str, Any]] = {
        "GUROBI": {"TimeLimit": seconds, "MIPGap": 0.0},
        "CPLEX": {"cplex_params": {"timelimit": seconds, "mip.tolerances.mipgap": 0.0}},
        "SCIP": {"scip_params": {"limits/time": seconds, "limits/gap": 0.0}},
        "SCIPY": {"scipy_options": {"time_limit": seconds, "mip_rel_gap": 0.0}},
    }
    check_choice("solver", solver, ["HIGHS", *options])
    return options[solver]


def _solve_elsewhere(problem: cp.Problem, run: Run, start: Start, solver: str, log: bool) -> Outcome:
    options = _exact_options(solver, min(run.remaining, 1e9))
    if solver not in cp.installed_solvers():
        raise InputError(f"The solver {solver} is not installed. Leave the option out to use HiGHS.")
    if run.iterations is not None:
        raise InputError(f"A node limit needs HiGHS. Give {solver} a time limit.")
    began = run.elapsed
    for variable in problem.variables():
        variable.save_value(start.get(variable))
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Solution may be inaccurate")
            problem.solve(solver=solver, warm_start=bool(start), verbose=log, **options)
        verdict = problem.status
    except cp.SolverError:
        if not run.over:
            raise
        verdict = cp.SOLVER_ERROR
    # A solver at its limit can hand back zeros, so the values must prove themselves.
    holds = verdict in cp.settings.SOLUTION_PRESENT and all(
        np.max(constraint.violation(), initial=0) < 1e-5 for constraint in problem.constraints
    )
    if not holds or not math.isfinite(problem.value):
        for variable in problem.variables():
            variable.save_value(None)
        return Outcome("infeasible" if verdict == cp.INFEASIBLE else "unknown", seconds=run.elapsed - began)
    objective = round(float(problem.value), 7)
    status: Status = "optimal" if verdict == cp.OPTIMAL else "feasible"
    return Outcome(status, objective, objective if status == "optimal" else None, seconds=run.elapsed - began)
