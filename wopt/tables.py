"""Cases and results as pandas tables."""

from collections import Counter, defaultdict

import pandas as pd

from wopt.case import Case
from wopt.reslotting import full_slotting
from wopt.result import Result


def order_lines(case: Case) -> pd.DataFrame:
    rows = [
        (t.order, t.pallet, p, case.product_names.get(p), case.weights[p], boxes, case.slotting.get(p), due)
        for t in case.tours
        for due in [case.due_days.get(t.order)]
        for p, boxes in t.boxes.items()
    ]
    return _table(rows, "order pallet product name weight quantity location due_day")


def result_tables(result: Result) -> dict[str, pd.DataFrame]:
    if not result.has_plan:
        return {}
    if result.problem == "batching":
        deliveries = _deliveries(result)
        late = deliveries[deliveries.outcome == "late"].drop(columns="outcome").reset_index(drop=True)
        week = {"days": _days(result), "schedule": _schedule(result), "deliveries": deliveries, "late_orders": late}
        return week | ({"shifts": _shifts(week["schedule"])} if result.details.get("pickers") else {})
    walks = {"routes": _routes(result), "picks": _picks(result)}
    if result.problem == "routing":
        return walks
    return {"slotting": _slotting(result), **({"moves": _moves(result)} if result.case.slotting else {}), **walks}


def _table(rows: list[tuple], columns: str) -> pd.DataFrame:
    """Columns that the case leaves empty throughout, such as pallets, are left out."""
    table = pd.DataFrame(rows, columns=columns.split())
    return table.dropna(axis="columns", how="all") if rows else table


def _slotting(result: Result) -> pd.DataFrame:
    case = result.case
    rows = [
        (p, case.product_names.get(p), case.weights[p], case.slotting.get(p), result.assignment[p])
        for p in case.heaviest_first(result.assignment)
    ]
    return _table(rows, "product name weight location_today location")


def _moves(result: Result) -> pd.DataFrame:
    case = result.case
    rows = [
        (
            p,
            case.product_names.get(p),
            case.slotting.get(p),
            to,
            "" if p in result.assignment else "not ordered; makes way",
        )
        for p, to in full_slotting(case, result.assignment).items()
        if to != case.slotting.get(p)
    ]
    return _table(rows, "product name from to note")


def _routes(result: Result) -> pd.DataFrame:
    rows = [(r.order, r.pallet, " → ".join(r.stops), result.case.walk_time(r.stops)) for r in result.routes]
    return _table(rows, "order pallet stops seconds")


def _picks(result: Result) -> pd.DataFrame:
    case = result.case
    stored = {location: product for product, location in (result.assignment or case.slotting).items()}
    boxes = {(tour.order, tour.pallet): tour.boxes for tour in case.tours}
    rows = [
        (order, pallet, step, stop, p, case.product_names.get(p), case.weights[p], boxes[order, pallet][p])
        for order, pallet, stops in result.routes
        for step, stop in enumerate(stops, start=1)
        for p in [stored[stop]]
    ]
    return _table(rows, "order pallet step location product name weight quantity")


def _days(result: Result) -> pd.DataFrame:
    case = result.case
    pallets = Counter(pallet.day for pallet in result.schedule)
    due = Counter(case.due_days[order] for order in case.orders)
    late = Counter(case.due_days[order] for order in result.late_orders)
    rows = [(day, pallets[day], due[day], late[day]) for day in range(1, case.days + 1)]
    return _table(rows, "day pallets_picked orders_due orders_late")


def _schedule(result: Result) -> pd.DataFrame:
    if pickers := result.details.get("pickers"):
        seconds = result.details["pallet_seconds"]
        rows = [(p.day, pickers[p[:2]], p.order, p.pallet, seconds[p[:2]]) for p in result.schedule]
        return _table(sorted(rows, key=lambda row: row[:2]), "day picker order pallet seconds")
    by_day = sorted(result.schedule, key=lambda pallet: pallet.day)
    return _table([(day, order, pallet) for order, pallet, day in by_day], "day order pallet")


def _shifts(schedule: pd.DataFrame) -> pd.DataFrame:
    work = schedule.groupby(["day", "picker"]).seconds
    return pd.DataFrame({"pallets": work.size(), "hours": (work.sum() / 3600).round(2)}).reset_index()


def _deliveries(result: Result) -> pd.DataFrame:
    case, causes = result.case, result.details.get("causes", {})
    pallets = Counter(tour.order for tour in case.tours)
    outcome = defaultdict(lambda: "on time", dict.fromkeys(result.early_orders, "early"))
    outcome.update(dict.fromkeys(result.late_orders, "late"))
    priorities = result.details.get("priorities", {})
    rows = [(o, pallets[o], case.due_days[o], priorities.get(o), outcome[o], causes.get(o, "")) for o in case.orders]
    return _table(rows, "order pallets due_day priority outcome cause")
