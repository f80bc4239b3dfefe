"""Shifts: a day's room is its pickers' time, and a pallet takes as long as its route and its handling."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral, Real

import numpy as np

from wopt.batching.data import PALLETS_PER_DAY, WeekData
from wopt.case import Case
from wopt.errors import InputError
from wopt.routing.solve import solve_routing

_MOST_PICKERS = 10_000


@dataclass(frozen=True)
class Shifts:
    """The handling times are our invention. With them, a bakery picker builds about the thesis's 21 pallets a day."""

    pickers: int = 11
    hours: float = 8.0
    seconds_per_pallet: float = 300.0  # to fetch, wrap and label it
    seconds_per_box: float = 15.0

    def __post_init__(self) -> None:
        if not (isinstance(self.pickers, Integral) and 1 <= self.pickers <= _MOST_PICKERS):
            raise InputError(f"Pickers must be a whole number from 1 to {_MOST_PICKERS:,}, not {self.pickers}.")
        if not (isinstance(self.hours, Real) and 1 / 3600 <= self.hours <= 24):
            raise InputError(f"A shift lasts more than 0 and at most 24 hours, not {self.hours}.")
        for seconds in (self.seconds_per_pallet, self.seconds_per_box):
            if not (isinstance(seconds, Real) and 0 <= seconds <= 24 * 3600):
                raise InputError(f"A handling time must be from 0 seconds to a day, not {seconds}.")

    @property
    def seconds(self) -> int:
        return math.floor(3600 * self.hours + 1e-6)


class ShiftData(WeekData):
    """`effort` is each pallet's time, rounded up to a whole second, and `room` is all the pickers' together."""

    room_unit = "second"

    def __init__(self, case: Case, shifts: Shifts, priorities: Mapping[str, float] | None = None) -> None:
        super().__init__(case, priorities=priorities)
        self.shifts, self.routes = shifts, solve_routing(case).routes
        walking = np.array([case.walk_time(route.stops) for route in self.routes])
        seconds = walking + shifts.seconds_per_pallet + shifts.seconds_per_box * self.boxes.sum(axis=0)
        self.effort = np.ceil(seconds - 1e-9).astype(np.int64)
        self.pickers, self.room = shifts.pickers, shifts.pickers * shifts.seconds


def week_data(
    case: Case, pallets_per_day: int | None, shifts: Shifts | None, priorities: Mapping[str, float] | None = None
) -> WeekData:
    if shifts is None:
        return WeekData(case, PALLETS_PER_DAY if pallets_per_day is None else pallets_per_day, priorities)
    if not isinstance(shifts, Shifts):
        raise InputError(f"Give the shifts as Shifts(pickers, hours), not {shifts!r}.")
    if pallets_per_day is not None:
        raise InputError("Shifts take the place of pallets per day. Give one or the other.")
    return ShiftData(case, shifts, priorities)
