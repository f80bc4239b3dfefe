"""One run of a study: generate the case, solve it, and report a row. This is what a worker does."""

from collections import Counter, defaultdict
from functools import cache, lru_cache
from typing import Any

from wopt import generate
from wopt.batching import solve_batching
from wopt.data.case import Case
from wopt.data.tour import Tour
from wopt.files import sample
from wopt.result import Result
from wopt.routing import solve_routing
from wopt.slotting import SlottingData, solve_slotting
from wopt.study.design import WARM, Entry, Trial

Row = dict[str, Any]
_BATCHING_NODES = 1000  # a budget, not a time limit, so that every method routes the same batch


def run_trial(trial: Trial) -> Row:
    try:
        result, more = {"slotting": _slot, "batching": _batch, "routing": _route}[trial.study](trial)
    except Exception as error:
        return failed_row(trial, f"{type(error).__name__}: {error}")
    figures = {"objective": result.objective, "bound": result.bound, "seconds": result.seconds}
    rounded = {name: None if value is None else round(float(value), 4) for name, value in figures.items()}
    return {**_row(trial, result.status, result.message), **rounded, **more}


def failed_row(trial: Trial, cause: str) -> Row:
    return _row(trial, "failed", cause)


def _row(trial: Trial, status: str, message: str) -> Row:
    run = {"case": trial.entry.name, "method": trial.method, "seed": trial.seed, "time_limit": trial.time_limit}
    return {**run, **trial.entry.factors, "status": status, "message": " ".join(message.split())}


@cache
def _warm_up(solve: Any, method: str) -> None:
    """Imports and compiled code load here, and not on a timed run's clock."""
    solve(sample("tiny"), method, **({} if solve is solve_routing else {"iterations": 1}))


def _solve(solve: Any, case: Case, method: str, trial: Trial, **options: Any) -> Result:
    _warm_up(solve, method)
    result: Result = solve(case, method, time_limit=trial.time_limit, seed=trial.seed, **options)
    return result


def _slot(trial: Trial) -> tuple[Result, Row]:
    from wopt.slotting.search.annealing import usual_moves

    case = _slotting_case(trial.entry)
    more: Row = {"locations": len(case.storage), "products": len(case.demand)}
    if trial.method == "today":
        return _solve(solve_routing, case, "exact", trial), more
    options: dict[str, Any] = {}
    if trial.method == "search":  # like RGRASP, it makes its usual effort and does not use up the limit
        options["iterations"] = usual_moves(SlottingData(case))
    if trial.method.endswith(WARM):  # as in the thesis, the start is not on the model's clock
        options["start"] = _solve(solve_slotting, case, "rgrasp", trial)
        more["start_objective"] = options["start"].objective
    return _solve(solve_slotting, case, trial.method.removesuffix(WARM), trial, **options), more


def _slotting_case(entry: Entry) -> Case:
    if entry.factors["part"] == "suite":
        case: Case = entry.recipe.case()
        return case
    week = generate.week(entry.factors["orders"], seed=entry.recipe)
    if entry.factors["size"] == "week":
        return week
    orders: dict[str, Counter[str]] = defaultdict(Counter)  # in chapter 3 an order is one tour
    for tour in week.tours:
        orders[tour.order].update(tour.boxes)
    return week.with_tours(Tour(order, None, dict(boxes)) for order, boxes in orders.items())


def _batch(trial: Trial) -> tuple[Result, Row]:
    factors = trial.entry.factors
    result = _solve(
        solve_batching, _week_of(trial.entry), trial.method, trial, pallets_per_day=factors["pallets_per_day"]
    )
    return result, {"early_orders": len(result.early_orders) if result.has_plan else None}


def _route(trial: Trial) -> tuple[Result, Row]:
    week = _week_of(trial.entry)
    days = _days(week, trial.entry.recipe)
    tours = [tour for tour in week.tours if days.get((tour.order, tour.pallet)) == trial.entry.factors["day"]]
    result = _solve(solve_routing, week.with_tours(tours), trial.method, trial)
    tied = sum(len({week.weights[product] for product in tour.boxes}) < len(tour.boxes) for tour in tours)
    return result, {"pallets": len(tours), "most_stops": max(len(tour.boxes) for tour in tours), "tied_pallets": tied}


def _week_of(entry: Entry) -> Case:
    factors = entry.factors
    shape = (factors[name] for name in ("orders", "opening_stock", "in_transit", "repetition"))
    return _week(*shape, factors["part"] == "friday")


@lru_cache(maxsize=2)
def _week(orders: int, opening: int, transit: int, seed: int, friday: bool) -> Case:
    return generate.week(
        orders, opening_stock=opening / 100, in_transit=transit / 100, all_due_last_day=friday, seed=seed
    )


@lru_cache(maxsize=2)
def _days(week: Case, pallets_per_day: int) -> dict[tuple[str, str | None], int]:
    plan = solve_batching(week, pallets_per_day=pallets_per_day, iterations=_BATCHING_NODES)
    return {(order, pallet): day for order, pallet, day in plan.schedule}
