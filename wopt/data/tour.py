"""What one walk collects, and its picks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from wopt.data.frozen import NOTHING, FrozenDict


@dataclass(frozen=True)
class Tour:
    """What one walk from the depot and back collects: a pallet, or a whole order that has no pallets.

    `named_bins` holds those of the boxes that must come from one location. The rest come from any of the product's.
    """

    order: str
    pallet: str | None
    boxes: Mapping[str, int] = field(hash=False)  # by product
    named_bins: Mapping[tuple[str, str], int] = field(default_factory=dict, hash=False, repr=False)  # (product, bin)

    def __post_init__(self) -> None:
        object.__setattr__(self, "boxes", FrozenDict(self.boxes))
        object.__setattr__(self, "named_bins", FrozenDict(self.named_bins) if self.named_bins else NOTHING)

    @property
    def label(self) -> str:
        return self.order if self.pallet is None else f"{self.order}/{self.pallet}"

    def lines(self, product: str) -> list[tuple[str | None, int]]:
        """The product's boxes by the bin that they must come from, with None for any."""
        named: list[tuple[str | None, int]] = [(at, n) for (p, at), n in self.named_bins.items() if p == product]
        rest = self.boxes[product] - sum(boxes for _, boxes in named)
        return [*named, (None, rest)] if rest else named


class Pick(NamedTuple):
    """Boxes of one product, all taken from one of the bins."""

    product: str
    boxes: int
    weight: float
    bins: tuple[str, ...]  # none if the product has no location


def picks_at(picks: Sequence[Pick], stops: Sequence[str]) -> list[Pick]:
    """Which pick each stop is for, given the picks from heavy to light. Heavy ones go to early stops where they can."""
    if all(len(pick.bins) == 1 for pick in picks):
        waiting: dict[str, list[Pick]] = {}
        for pick in reversed(picks):
            waiting.setdefault(pick.bins[0], []).append(pick)
        return [waiting[stop].pop() for stop in stops]
    from scipy.optimize import linear_sum_assignment

    rank = np.unique([pick.weight for pick in picks], return_inverse=True)[1]
    there = [[stop in pick.bins for pick in picks] for stop in stops]
    return [picks[k] for k in linear_sum_assignment(np.where(there, (rank[:, None] - rank) ** 2, np.inf))[1]]
