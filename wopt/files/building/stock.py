"""Stock, as arrivals or as balances on hand, and the capacities of single products."""

import re
from collections import Counter
from itertools import pairwise

from wopt.errors import InputError
from wopt.files.building.lines import mind_units
from wopt.files.findings import ids_text
from wopt.files.names import plain
from wopt.files.tables.days import Calendar
from wopt.files.tables.numbers import split_unit
from wopt.files.tables.table import Column, Table

_BALANCE = re.compile("onhand|balance|saldo|closing|available|instock|level|snapshot|asof|existencia$|^stock$")


def read_stock(table: Table, products: Column, calendar: Calendar) -> dict[tuple[str, int], int]:
    if table.has("day"):
        days = table.values("day", calendar.arrival_day, required=True)
    else:
        days = [0] * len(table)
        if len(table):
            table.findings.warn(f"{table.sheet.name}: it has no column day, so all of it was read as opening stock.")
    boxes = table.values("quantity", lambda text: table.notation.whole(split_unit(text)[0], "quantity"), required=True)
    mind_units(table)
    by_day: dict[str, Counter[int]] = {}
    for product, day, amount in zip(products, days, boxes, strict=True):
        if product is not None and day is not None:
            by_day.setdefault(product, Counter())[day] += amount or 0
    if _holds_balances(table, by_day):
        return {(p, day): n for p, levels in by_day.items() for day, n in _arrivals(levels).items()}
    stock: Counter[tuple[str, int]] = Counter()
    for product, day, amount in zip(products, days, boxes, strict=True):
        if product is not None and day is not None:
            stock[product, max(day, 0)] += amount or 0
    return stock


def _holds_balances(table: Table, by_day: dict[str, Counter[int]]) -> bool:
    repeated = {product: days for product, days in by_day.items() if len(days) > 1}
    if table.options.stock or not repeated:
        return table.options.stock == "on-hand"
    choice = 'Give stock="on-hand" or stock="arrivals" (--stock).'
    titles = [table.title("quantity"), table.title("day"), table.units.get("quantity", "")]
    if title := next((title for title in titles if _BALANCE.search(plain(title))), None):
        raise InputError(
            f"{table.sheet.name}: {title!r} sounds like a balance on hand, and there are several days for "
            f"{ids_text(repeated)}. Added up as arrivals, balances would count the same boxes again. {choice}"
        )
    daily = len(repeated) == len(by_day) and len({frozenset(days) for days in by_day.values()}) == 1
    unchanged = sum(len(set(days.values())) == 1 for days in repeated.values()) > len(repeated) / 2
    if (daily and unchanged) or re.search("snapshot|onhand|balance", plain(table.sheet.name)):
        table.findings.warn(
            f"{table.sheet.name}: it looks like snapshots of a balance, but was added up as arrivals. {choice}"
        )
    return False


def _arrivals(levels: Counter[int]) -> dict[int, int]:
    """The last balance before day 1 opens the week. After that only a rise is an arrival."""
    opening = max((day for day in levels if day <= 0), default=min(levels))
    days = [day for day in sorted(levels) if day >= opening]
    rises = {day: levels[day] - levels[before] for before, day in pairwise(days)}
    return {max(opening, 0): levels[opening], **{day: rise for day, rise in rises.items() if rise > 0}}


def read_capacities(table: Table, locations: Column, products: Column) -> dict[tuple[str, str], int]:
    boxes = table.values("capacity", lambda text: table.notation.whole(split_unit(text)[0], "capacity"), required=True)
    capacities: dict[tuple[str, str], int] = {}
    for i, (location, product, amount) in enumerate(zip(locations, products, boxes, strict=True)):
        if location and product and amount is not None and capacities.setdefault((location, product), amount) != amount:
            table.complain(i, f"{location} has two capacities for {product}. Remove one.")
    return capacities
