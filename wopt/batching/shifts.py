"""Shifts: a day's room is its pickers' time, and a pallet takes as long as its route and its handling."""

from collections.abc import Mapping

import numpy as np

from wopt.batching.data import PALLETS_PER_DAY, WeekData
from wopt.data.case import Case
from wopt.data.shifts import Shifts
from wopt.errors import InputError
from wopt.routing.solve import solve_routing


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
