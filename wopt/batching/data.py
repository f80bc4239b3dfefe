"""A week as arrays."""

import math
from collections.abc import Mapping
from copy import copy
from functools import cached_property
from numbers import Integral, Real
from typing import NamedTuple, Self

import numpy as np

from wopt import limits
from wopt.data.case import Case
from wopt.data.outcome import TracePoint
from wopt.data.plan import Details, PalletDay
from wopt.errors import InputError, some

PALLETS_PER_DAY = 231  # 11 pickers at 21 pallets each
HIGHEST_PRIORITY = 10**6  # beside 1, more would drown in the solver's tolerances
LOWEST_PRIORITY = 0.01


class WeekPlan(NamedTuple):
    """A method's answer."""

    days: np.ndarray | None
    bound: float | None
    trace: tuple[TracePoint, ...]
    details: Details


class WeekData:
    """Pallets are numbered as in `case.tours`. Along an axis of days, index 0 is day 1.

    A plan is an array with each pallet's day, and 0 for a pallet that is not picked. A day has `room`, of
    which a pallet takes its `effort`. Here both count pallets; with shifts they are seconds.
    """

    room_unit = "pallet"
    pickers = 1  # who share the room equally, and never a pallet

    def __init__(
        self, case: Case, pallets_per_day: int = PALLETS_PER_DAY, priorities: Mapping[str, float] | None = None
    ) -> None:
        _check(case, pallets_per_day)
        self.weights = _weights(case, priorities or {})  # by order
        self.room, self.effort = int(pallets_per_day), np.ones(len(case.tours), dtype=np.int64)
        self.case, self.pallets_per_day = case, int(pallets_per_day)
        self.products, self.orders, self.days = tuple(case.demand), case.orders, case.days
        row = {product: k for k, product in enumerate(self.products)}
        number = {order: o for o, order in enumerate(self.orders)}
        self.order_of = np.array([number[tour.order] for tour in case.tours])  # by pallet
        self.pallets = np.bincount(self.order_of)  # by order
        self.due = np.array([case.due_days[order] for order in self.orders])  # by order
        self.boxes = np.zeros((len(row), len(case.tours)), dtype=np.int64)  # by product and pallet
        for pallet, tour in enumerate(case.tours):
            self.boxes[[row[product] for product in tour.boxes], pallet] = [*tour.boxes.values()]
        # By product and the first day on which it can be picked: column 0 is the opening stock.
        self.supply = np.zeros((len(row), self.days), dtype=np.int64)
        for (product, day), boxes in (case.stock or {}).items():
            if product in row and day < self.days:
                self.supply[row[product], day] += boxes

    @cached_property
    def order_boxes(self) -> np.ndarray:
        """Boxes by product and order."""
        boxes = np.zeros((len(self.orders), len(self.products)), dtype=np.int64)
        np.add.at(boxes, self.order_of, self.boxes.T)
        return boxes.T

    @cached_property
    def needs(self) -> np.ndarray:
        """By resource and order. The resources are the products' boxes and, last, room."""
        return np.vstack([self.order_boxes, np.bincount(self.order_of, self.effort).astype(np.int64)])

    @cached_property
    def totals(self) -> np.ndarray:
        """By resource and day: all that there is up to that day."""
        return np.vstack([self.supply, np.full(self.days, self.room)]).cumsum(axis=1)

    @cached_property
    def coarse(self) -> Self:
        """The week with huge quantities in larger units, rounded down so that every valid plan stays valid."""
        unit = -(-self.order_boxes.max(axis=1, keepdims=True) // limits.LARGEST_EXACT)
        if unit.max() == 1:
            return self
        week = copy(self)
        for derived in ("order_boxes", "needs", "totals"):
            vars(week).pop(derived, None)
        week.boxes = self.boxes // unit
        week.supply = np.diff(self.supply.cumsum(axis=1) // unit, axis=1, prepend=0)
        return week

    def has_stock_for(self, days: np.ndarray) -> bool:
        picked = (days[:, None] > 0) & (days[:, None] <= np.arange(1, self.days + 1))
        return bool((self.boxes @ picked <= self.totals[:-1]).all())

    @property
    def too_long(self) -> np.ndarray:
        """The orders with a pallet that no picker could finish in a day."""
        return np.unique(self.order_of[self.effort > self.room // self.pickers])

    @property
    def fits_ppl(self) -> bool:
        return (len(self.order_of) + len(self.products)) * self.days <= limits.PPL_VARIABLES

    def late(self, days: np.ndarray) -> int:
        return len(self.orders) - len(np.unique(self.order_of[days > 0]))

    def served(self, days: np.ndarray) -> np.ndarray:
        """A flag for each order."""
        return np.bincount(self.order_of, days > 0) > 0

    def cost(self, days: np.ndarray) -> float:
        """The late orders' priorities, summed. Without priorities, that is their number."""
        total: float = self.weights[~self.served(days)].sum().item()
        return total

    def rounded(self, bound: float | None) -> float | None:
        """Whole priorities give a whole cost, so a fractional bound rounds up."""
        if bound is None:
            return None
        return max(0, math.ceil(bound - 1e-6) if self.weights.dtype.kind == "i" else bound)

    def schedule(self, days: np.ndarray) -> tuple[PalletDay, ...]:
        picked = zip(self.case.tours, days, strict=True)
        return tuple(PalletDay(tour.order, tour.pallet, int(day)) for tour, day in picked if day)

    def plan(self, schedule: tuple[PalletDay, ...]) -> np.ndarray:
        day = {(order, pallet): day for order, pallet, day in schedule}
        return np.array([day.get((tour.order, tour.pallet), 0) for tour in self.case.tours])


def _weights(case: Case, priorities: Mapping[str, float]) -> np.ndarray:
    if unknown := [repr(order) for order in priorities if order not in case.orders]:
        raise InputError(f"There is a priority for {some(unknown)}, but no such order.")
    if bad := [
        o for o, w in priorities.items() if not (isinstance(w, Real) and LOWEST_PRIORITY <= w <= HIGHEST_PRIORITY)
    ]:
        raise InputError(f"A priority must be a number from {LOWEST_PRIORITY} to {HIGHEST_PRIORITY:,}: {some(bad)}.")
    weights = np.array([priorities.get(order, 1) for order in case.orders], dtype=float)
    return weights.astype(np.int64) if (weights % 1 == 0).all() else weights


def _check(case: Case, pallets_per_day: int) -> None:
    if not case.tours:
        raise InputError("The case has no orders.")
    if not isinstance(pallets_per_day, Integral) or pallets_per_day < 1:
        raise InputError(f"Pallets per day must be a whole number above 0, not {pallets_per_day}.")
    if undated := [order for order in case.orders if order not in case.due_days]:
        raise InputError(
            f"Batching needs a due_day in orders.csv, and there is none for {some(undated)}. "
            "Fill it in, or name its column with columns= (--column)."
        )
    if case.stock is None:
        raise InputError("Batching needs stock.csv, with the columns product, day and quantity.")
    if case.days > limits.DAYS:
        raise InputError(f"Due days count from 1 and may reach {limits.DAYS}, but one is {case.days}.")
    if len(case.demand) * len(case.tours) > limits.PRODUCTS_BY_PALLETS:
        raise InputError(
            f"{len(case.demand):,} products on {len(case.tours):,} pallets are too many for any batching method: "
            f"multiplied, they may reach {limits.PRODUCTS_BY_PALLETS:,}. Batch one week at a time."
        )
