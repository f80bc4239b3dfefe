"""Pickers' shifts."""

import math
from dataclasses import dataclass
from numbers import Integral, Real

from wopt.errors import InputError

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
