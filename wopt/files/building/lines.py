"""Order lines: which of them are picked, how many boxes, and on which tour."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from wopt import limits
from wopt.data.tour import Tour
from wopt.errors import InputError
from wopt.files.building.ids import Ids
from wopt.files.building.statuses import counts_cancelled
from wopt.files.findings import ids_text
from wopt.files.names import plain
from wopt.files.tables.finding import no_column
from wopt.files.tables.numbers import is_whole, readings, split_unit
from wopt.files.tables.table import ERROR_VALUES, Table
from wopt.files.tables.units import COUNTS, KILOGRAMS, LOADS

_NO_PALLET = ERROR_VALUES | {"NULL", "null", "\\N"}
_DITTO = {'"', "''", "〃", "-", "same", "ditto", "idem", "ídem"}


def fill_orders_down(table: Table) -> None:
    """Where an order's id stands on its first line only, or on a line of its own, give it to the lines below."""
    orders, products = (
        table.texts("order"),
        table.texts("product") if "product" in table.columns else ["any"] * len(table),
    )
    repeats = any(a and a == b and a.lower() not in _DITTO for a, b in pairwise(orders))
    dittos = [i for i, order in enumerate(orders) if i and len(order) < 6 and order.lower() in _DITTO] * (not repeats)
    for i in dittos:
        orders[i] = ""
    blank = [i for i, order in enumerate(orders) if not order and products[i]]
    if not blank or not orders[0] or repeats:  # then an empty id is a missing one
        return
    headings = [table.numbers[i - 1] for i in blank if orders[i - 1] and not products[i - 1]]
    whole_order = [i for column in ("due_day", "status", "cancelled") for i in table.columns.get(column, ())]
    whole_order = [i for i in whole_order if not re.search("line|item|linea", plain(table.header.cells[i]))]
    columns = [cells for cells in map(table.cells, whole_order) if not any(cells[i] for i in blank)]
    for cells in (orders, table.peek("pallet"), *columns):
        for i in blank:
            cells[i] = cells[i] or cells[i - 1]
    table.warn([table.numbers[i] for i in blank], "the order is empty, and was taken from the line above.")
    table.drop(headings)


def read_quantities(table: Table, counts_matter: bool) -> list[int | None]:
    """Boxes on each line that is left once returns are taken off. A walk alone does not need exact counts."""
    if "quantity" not in table.columns:
        if counts_matter:
            raise InputError(no_column(table.sheet.name, table.header, ["quantity"]))
        table.findings.warn(
            f"{table.sheet.name}: there is no column quantity, so each line counts as one box. "
            "If there is one, name it with columns= (--column)."
        )
        return [1] * len(table)
    doubtful: set[str] = set()

    def amount(text: str) -> float:
        number = split_unit(text)[0]
        if counts_matter:
            return table.notation.whole(number, "quantity", -math.inf)
        if len(set(readings(number).values())) > 1 and not (table.notation.given or table.notation.evident):
            doubtful.add(text)
            return max(readings(number).values(), key=lambda value: (is_whole(value), -abs(value)))
        return table.notation.number(number, "quantity", -math.inf, counted=True)

    amounts = _less_cancelled(table, table.values("quantity", amount, required=True))
    table.warn(
        table.rows_where(text in doubtful for text in table.peek("quantity")) if doubtful else (),
        "quantity reads two ways, and the smaller whole number was taken. No walk depends on it, but the pick lists "
        "do: settle it with decimal= (--decimal).",
    )
    broken = {a for a in set(amounts) if a and not is_whole(a)}
    table.warn(table.rows_where(a in broken for a in amounts), "quantity is not whole, and was rounded up.")
    mind_units(table)
    whole = {a: a and math.ceil(abs(a) - 1e-9) * (1 if a > 0 else -1) for a in set(amounts)}
    return _without_returns(table, [None if (boxes := whole[a]) is None else int(boxes) for a in amounts])


def _less_cancelled(table: Table, amounts: list[float | None]) -> list[float | None]:
    if not counts_cancelled(table):
        return amounts
    cancelled = table.values("cancelled", lambda text: table.notation.number(text, "cancelled"))
    table.warn(table.rows_where(cancelled), f"{table.title('cancelled')} was taken off the quantity.")
    return [
        max(0, amount - less) if amount and less else amount for amount, less in zip(amounts, cancelled, strict=True)
    ]


def mind_units(table: Table) -> None:
    """We cannot know how many pieces make a box."""
    stated = table.texts("unit") if "unit" in table.columns else ()
    in_header = [unit for unit in [table.units.get("quantity", "")] if plain(unit) in LOADS | KILOGRAMS.keys()]
    units = {*stated, *in_header, *(split_unit(text)[1] for text in set(table.peek("quantity")))} - {""}
    kinds = {COUNTS.get(plain(unit)) for unit in units}
    if len(kinds) > 1 or None in kinds:
        table.findings.warn(
            f"{table.sheet.name}: quantities are in {ids_text(sorted(units))}, and each was counted as one box. "
            "Walks do not depend on that, but capacities and stock do."
        )


def _without_returns(table: Table, boxes: list[int | None]) -> list[int | None]:
    if all(amount is None or amount > 0 for amount in boxes):
        return boxes
    table.warn(table.rows_where(amount == 0 for amount in boxes), "quantity is 0, so the line was left out.")
    keys = list(zip(table.peek("order"), table.peek("product"), strict=True))
    back = [i for i, amount in enumerate(boxes) if amount and amount < 0]
    picked: dict[tuple[str, str], list[int]] = {keys[i]: [] for i in back}
    for i in (i for i, key in enumerate(keys) if key in picked and (boxes[i] or 0) > 0):
        picked[keys[i]].append(i)
    places = list(zip(table.peek("pallet"), table.peek("location"), strict=True))
    for i in back:
        owed = -(boxes[i] or 0)
        for line in sorted(picked[keys[i]], key=lambda line: places[line] != places[i]):
            taken = min(owed, boxes[line] or 0)
            boxes[line], owed = (boxes[line] or 0) - taken, owed - taken
    table.warn(
        [table.numbers[i] for i in back if picked[keys[i]]],
        "quantity is negative, and was taken off that order's other lines of the product.",
    )
    table.warn(
        [table.numbers[i] for i in back if not picked[keys[i]]],
        "quantity is negative, so it is a return and no pick. It was left out.",
    )
    table.drop(table.rows_where(amount is not None and amount <= 0 for amount in boxes))
    return [amount for amount in boxes if amount is None or amount > 0]


def read_tours(
    table: Table,
    lines: Sequence[Sequence[Any]],
    due: Sequence[int | None],
    sole_bins: Mapping[str, str],
) -> dict[str, Any]:
    """`lines` holds the products, the boxes and the locations. A line need not name a product's bin in `sole_bins`."""
    orders = Ids("order").read(table, required=True)
    pallets = table.values("pallet", lambda text: re.sub(r"^(\d+)[.,]0+$", r"\1", str(text)), missing=_NO_PALLET)
    boxes: dict[tuple[str, str | None], dict[str, int]] = {}
    named: dict[tuple[str, str | None], dict[tuple[str, str], int]] = {}
    due_days: dict[str, int] = {}
    has_pallets: dict[str, bool] = {}
    for i, (order, pallet, day, product, amount, location) in enumerate(zip(orders, pallets, due, *lines, strict=True)):
        if order is None:
            continue
        if day is not None and due_days.setdefault(order, day) != day:
            table.complain(i, f"order {order} is due on day {due_days[order]} in an earlier row. Give it one day.")
        elif has_pallets.setdefault(order, pallet is not None) != (pallet is not None):
            table.complain(i, f"order {order} has a pallet on some rows only. Fill in the others.")
        elif product and amount:
            tour = boxes.setdefault((order, pallet), {})
            if product not in tour and len(tour) == limits.STOPS_A_TOUR:
                table.complain(i, f"a tour may have {limits.STOPS_A_TOUR:,} products. Split {order} into pallets.")
                continue
            tour[product] = tour.get(product, 0) + amount
            if location and location != sole_bins.get(product):
                bins = named.setdefault((order, pallet), {})
                bins[product, location] = bins.get((product, location), 0) + amount
    return {"tours": tuple(Tour(*key, tour, named.get(key, {})) for key, tour in boxes.items()), "due_days": due_days}
