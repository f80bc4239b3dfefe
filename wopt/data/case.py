"""A case: the floor, the products and the orders that every method works on."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from wopt.data.floor import Cell, Floor
from wopt.errors import InputError, some

if TYPE_CHECKING:
    import pandas as pd

DEPOT = "depot"


class FrozenDict(dict[Any, Any]):
    """A dict that refuses changes, so that a case stays what it was checked to be."""

    def _refuse(self, *args: Any, **kwargs: Any) -> Any:
        raise TypeError("A case cannot be changed. Copy this with dict(), and pass it to case.replace().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[Any, Any]]]:
        return FrozenDict, (dict(self),)


@dataclass(frozen=True)
class Tour:
    """What one walk from the depot and back collects: a pallet, or a whole order that has no pallets."""

    order: str
    pallet: str | None
    boxes: Mapping[str, int] = field(hash=False)  # by product

    def __post_init__(self) -> None:
        object.__setattr__(self, "boxes", FrozenDict(self.boxes))

    @property
    def label(self) -> str:
        return self.order if self.pallet is None else f"{self.order}/{self.pallet}"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Case:
    """One warehouse with its orders. It never changes: `replace` and its kin return a new case."""

    locations: tuple[str, ...]  # the depot first
    times: np.ndarray  # seconds from the row's location to the column's
    weights: Mapping[str, float] = field(default_factory=dict)  # kg a box, by product
    tours: tuple[Tour, ...] = ()
    slotting: Mapping[str, str] = field(default_factory=dict)  # today's location, by product
    due_days: Mapping[str, int] = field(default_factory=dict)  # by order
    stock: Mapping[tuple[str, int], int] | None = None  # boxes by (product, day of arrival)
    capacities: Mapping[str, int] = field(default_factory=dict)  # boxes by location; absent is unlimited
    product_capacities: Mapping[tuple[str, str], int] = field(default_factory=dict)  # by (location, product)
    xy: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # by location
    floor: Floor | None = None
    product_names: Mapping[str, str] = field(default_factory=dict)
    name: str = "case"

    def __post_init__(self) -> None:
        times = np.array(self.times, dtype=float, order="C")  # one layout, so Numba compiles once
        times.flags.writeable = False
        frozen = {key: FrozenDict(value) for key, value in vars(self).items() if isinstance(value, Mapping)}
        vars(self).update(frozen, times=times, locations=tuple(self.locations), tours=tuple(self.tours))
        self._check_floor()
        self._check_goods()

    @classmethod
    def on_floor(cls, floor: Floor | str, racks: Iterable[str] | None = None, **fields: Any) -> "Case":
        """A case on a floor map, with all of its racks or the named ones. `fields` are those of `Case`."""
        floor = Floor.from_text(floor) if isinstance(floor, str) else floor
        names = list(floor.locations) if racks is None else [DEPOT, *racks]
        _check_known("The floor has no rack", names, floor.locations)
        xy = {name: floor.locations[name] for name in names}
        return cls(locations=tuple(xy), times=floor.travel_times([*xy.values()]), xy=xy, floor=floor, **fields)

    def replace(self, **fields: Any) -> "Case":
        return replace(self, **fields)

    def with_slotting(self, assignment: Mapping[str, str]) -> "Case":
        """The same case with the products stored as given. Products left out have no location."""
        return self.replace(slotting=assignment)

    def with_tours(self, tours: Iterable[Tour]) -> "Case":
        """The same warehouse with other work to do."""
        return self.replace(tours=tuple(tours))

    def tour(self, order: str, pallet: str | None = None) -> Tour:
        for tour in self.tours:
            if (tour.order, tour.pallet) == (order, pallet):
                return tour
        raise InputError(f"There is no tour for order {order!r} and pallet {pallet!r}.")

    @cached_property
    def index(self) -> Mapping[str, int]:
        """Each location's row and column in `times`."""
        return FrozenDict({name: row for row, name in enumerate(self.locations)})

    @property
    def storage(self) -> tuple[str, ...]:
        """The locations that can hold a product: all but the depot."""
        return self.locations[1:]

    @cached_property
    def orders(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(tour.order for tour in self.tours))

    @cached_property
    def demand(self) -> Mapping[str, int]:
        """Boxes over all tours, for each product that is ordered, in the order of `weights`."""
        total: Counter[str] = Counter()
        for tour in self.tours:
            total.update(tour.boxes)
        return FrozenDict({product: total[product] for product in self.weights if product in total})

    @cached_property
    def days(self) -> int:
        """The length of the week: the last day on which an order is due."""
        return max((self.due_days.get(order, 0) for order in self.orders), default=0)

    def heaviest_first(self, products: Iterable[str]) -> list[str]:
        """The products from heavy to light. Equal weights keep their order in `weights`."""
        return sorted(products, key=self._weight_rank.__getitem__)

    def time(self, start: str, end: str) -> float:
        return float(self.times[self.index[start], self.index[end]])

    def times_between(self, locations: Sequence[str]) -> np.ndarray:
        """The rows and columns of `times` for these locations."""
        rows = np.array([self.index[name] for name in locations])
        return self.times[rows[:, None], rows]

    def walk_time(self, stops: Iterable[str]) -> float:
        """Seconds from the depot, through the stops, and back."""
        return sum(self.time(a, b) for a, b in pairwise([DEPOT, *stops, DEPOT]))

    def cell(self, location: str) -> Cell:
        """Where a location lies on the floor map."""
        x, y = self.xy[location]
        return round(x), round(y)

    def table(self) -> "pd.DataFrame":
        """The order lines, a row each."""
        import pandas as pd

        rows = [
            (t.order, t.pallet, p, self.product_names.get(p), self.weights[p], boxes, self.slotting.get(p), due)
            for t in self.tours
            for due in [self.due_days.get(t.order)]
            for p, boxes in t.boxes.items()
        ]
        lines = pd.DataFrame(
            rows, columns=["order", "pallet", "product", "name", "weight", "quantity", "location", "due_day"]
        )
        return lines.dropna(axis="columns", how="all") if rows else lines

    def __repr__(self) -> str:
        pallets = f", {len(self.tours)} pallets" if len(self.tours) > len(self.orders) else ""
        return (
            f"Case {self.name!r}: {len(self.storage)} locations, {len(self.weights)} products, "
            f"{len(self.orders)} order{'s' * (len(self.orders) != 1)}{pallets}"
        )

    @cached_property
    def _weight_rank(self) -> dict[str, int]:
        return {p: rank for rank, p in enumerate(sorted(self.weights, key=lambda p: -self.weights[p]))}

    def _check_floor(self) -> None:
        count = len(self.locations)
        if self.locations[:1] != (DEPOT,) or len(set(self.locations)) != count:
            raise InputError(f"The locations must all differ, and the first must be {DEPOT!r}.")
        if self.times.shape != (count, count):
            raise InputError(f"{count} locations need {count} × {count} times, not {self.times.shape}.")
        if not (np.isfinite(self.times).all() and (self.times >= 0).all()):
            raise InputError("Every travel time must be a number of 0 or more.")
        if self.xy or self.floor:
            _check_known("There are no coordinates for", self.locations, self.xy)

    def _check_goods(self) -> None:
        named = [*self.slotting, *(p for t in self.tours for p in t.boxes), *(p for p, _ in self.stock or ())]
        _check_known("There is no weight for product", named, self.weights)
        _check_known("There is no storage location", self.slotting.values(), set(self.storage))
        if bad := [p for p, weight in self.weights.items() if not 0 <= weight < np.inf]:
            raise InputError(f"Weights must be numbers of 0 or more: {some(bad)}.")
        if shared := [name for name, count in Counter(self.slotting.values()).items() if count > 1]:
            raise InputError(f"A location holds one product, but there are more in {some(shared)}.")
        if empty := [t.label for t in self.tours if min(t.boxes.values(), default=0) < 1]:
            raise InputError(f"A tour needs products, and at least one box of each: {some(empty)}.")
        if len({(tour.order, tour.pallet) for tour in self.tours}) != len(self.tours):
            raise InputError("Two tours have the same order and pallet.")
        if early := [order for order, day in self.due_days.items() if day < 1]:
            raise InputError(f"Due days count from 1: {some(early)}.")
        if bad := [p for (p, day), boxes in (self.stock or {}).items() if min(day, boxes) < 0]:
            raise InputError(f"Stock cannot have a negative day or quantity: {some(bad)}.")


def _check_known(complaint: str, names: Iterable[str], known: Mapping[str, Any] | set[str]) -> None:
    if unknown := [repr(name) for name in dict.fromkeys(names) if name not in known]:
        raise InputError(f"{complaint} {some(unknown)}.")
