"""What becomes of a plan when deliveries are late."""

from dataclasses import dataclass

import numpy as np

from wopt.batching.data import WeekData
from wopt.batching.delays import Delays
from wopt.errors import InputError
from wopt.result import Result


@dataclass(frozen=True, repr=False, eq=False)
class Service:
    """A plan promises the orders that it picks. The arrays that are properties have an entry for each week."""

    promised: np.ndarray  # a flag by order
    shipped: np.ndarray  # a flag by week and order
    weights: np.ndarray  # priorities, by order

    @property
    def broken(self) -> np.ndarray:
        """Orders that were promised and not shipped."""
        return np.asarray((self.promised & ~self.shipped).sum(axis=1))

    @property
    def levels(self) -> np.ndarray:
        """The service level: the share of promises kept. It is 1 for a plan that promises nothing."""
        return np.asarray(1 - self.broken / max(1, self.promised.sum()))

    @property
    def level(self) -> float:
        return float(self.levels.mean())

    def costs(self, penalty: float) -> np.ndarray:
        """An order that does not ship costs its priority, and `penalty` times as much again if it was promised."""
        return np.asarray(~self.shipped @ (self.weights * (1 + penalty * self.promised)))

    def __repr__(self) -> str:
        return (
            f"Of {self.promised.sum()} promised orders, {self.shipped.sum(axis=1).mean():.1f} ship on average over "
            f"{len(self.shipped):,} simulated weeks: a service level of {self.level:.1%}."
        )


def simulate(plan: Result, delays: Delays, weeks: int = 1000, seed: int = 0) -> Service:
    """Play a batching plan through so many weeks of late deliveries. Under one seed, every plan meets the same weeks.

    The pickers see no further than today's shelf. A pallet without stock or room waits, until its order's due day.
    Orders go by due day, and then small and important ones first. On its due day an order is finished or given up.
    """
    if plan.problem != "batching" or not plan.has_plan or "shifts" in plan.details:
        raise InputError("A simulation needs a batching plan, made with pallets per day and not with shifts.")
    data = WeekData(plan.case, plan.details["pallets_per_day"] or 0, plan.priorities)
    days = data.plan(plan.schedule)
    return Service(data.served(days), play(data, days, delays.supplies(data, weeks, seed)), data.weights)


def play(data: WeekData, days: np.ndarray, supplies: np.ndarray) -> np.ndarray:
    """Whether each order ships, by week and order. All the weeks are played at once."""
    weeks, promised = len(supplies), data.served(days)
    turns = [o for o in np.lexsort((data.pallets / data.weights, data.due)) if promised[o]]
    waiting = np.tile(days[:, None] > 0, weeks)  # by pallet and week
    shelf = np.zeros((len(data.products) + 1, weeks))  # its last row is the day's room
    takes = np.vstack([data.boxes, data.effort]).astype(float)
    for today in range(1, data.days + 1):
        shelf[:-1] += supplies[:, :, today - 1].T
        shelf[-1] = data.room
        for order in (order for order in turns if data.due[order] >= today):
            pallets = np.flatnonzero((data.order_of == order) & (days <= today))
            for lot in [pallets] if data.due[order] == today else pallets[:, None]:
                rows = np.flatnonzero(takes[:, lot].any(axis=1))
                need = takes[np.ix_(rows, lot)] @ waiting[lot]
                enough = (need <= shelf[rows]).all(axis=0)
                shelf[rows] -= need * enough
                waiting[lot] &= ~enough
    unfinished = np.array([waiting[data.order_of == order].any(axis=0) for order in range(len(data.orders))])
    return np.asarray(promised & ~unfinished.T)
