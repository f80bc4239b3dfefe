"""Small random cases with the features that break solvers."""

from dataclasses import fields

import numpy as np
from scipy.sparse.csgraph import floyd_warshall

from wopt import Case, Tour


def random_times(rng, count, one_way=False, metric=True):
    times = rng.integers(1, 30, (count, count)).astype(float)
    if not one_way:
        times = np.minimum(times, times.T)
    np.fill_diagonal(times, 0)
    return floyd_warshall(times) if metric else times


def slotting_case(seed, locations=5, products=4, tours=2, metric=True):
    """Weights tie often. Odd seeds have one-way times, and two seeds in three have tight capacities."""
    rng = np.random.default_rng(seed)
    names = [f"L{j}" for j in range(1, locations + 1)]
    goods = [f"P{k}" for k in range(products)]
    orders = [
        Tour(f"O{t}", None, {p: int(rng.integers(1, 4)) for p in rng.permutation(goods)[:size].tolist()})
        for t, size in enumerate(rng.integers(1, products + 1, tours))
    ]
    tight = seed % 3 > 0
    return Case(
        locations=("depot", *names),
        times=random_times(rng, locations + 1, one_way=seed % 2 == 1, metric=metric),
        weights={p: float(rng.integers(1, 4)) for p in goods},
        tours=orders,
        slotting=dict(zip(goods, rng.permutation(names).tolist(), strict=False)),
        capacities={name: int(rng.integers(1, 5)) for name in names if tight and rng.random() < 0.6},
        product_capacities={(names[0], goods[0]): int(rng.integers(0, 8))} if tight else {},
    )


def pallet_case(seed, stops, distinct_weights=3):
    rng = np.random.default_rng(seed)
    goods = [f"P{k}" for k in range(stops)]
    return Case(
        locations=("depot", *goods),
        times=random_times(rng, stops + 1, one_way=seed % 2 == 1, metric=seed % 3 > 0),
        weights={p: float(rng.integers(distinct_weights)) for p in goods},
        slotting={p: p for p in goods},
        tours=[Tour("O", None, dict.fromkeys(goods, 1))],
    )


def week_of(pallets, due_days, stock):
    """`pallets` holds a list of {product: boxes} for each order."""
    tours = [Tour(order, str(n), boxes) for order, loads in pallets.items() for n, boxes in enumerate(loads, 1)]
    products = sorted({p for tour in tours for p in tour.boxes} | {p for p, _ in stock})
    return Case(
        locations=("depot",),
        times=[[0]],
        weights=dict.fromkeys(products, 1.0),
        tours=tours,
        due_days=due_days,
        stock=stock,
    )


def small_week(seed, orders=4, days=3):
    rng = np.random.default_rng(seed)

    def load():
        return {p: int(rng.integers(1, 5)) for p in rng.permutation(list("abc"))[: rng.integers(1, 3)].tolist()}

    pallets = {f"O{o}": [load() for _ in range(rng.integers(1, 3))] for o in range(orders)}
    due_days = {order: int(rng.integers(1, days + 1)) for order in pallets}
    return week_of(pallets, due_days, {(p, day): int(rng.integers(0, 6)) for p in "abc" for day in range(days + 1)})


def assert_same_case(read, written):
    assert np.array_equal(read.times, written.times)
    for field in {field.name for field in fields(Case)} - {"times", "name"}:
        assert getattr(read, field) == getattr(written, field), field


def general_case(seed, locations=4, products=4, tours=2, weighed=True):
    """Shared bins, products in several bins, lines that name their bin, and some locations with stated slots."""
    rng, simple = np.random.default_rng([seed, 1]), slotting_case(seed, locations, products, tours, seed % 4 > 0)
    names = simple.storage
    bins = {p: rng.permutation(names)[: rng.choice([1, 1, 2, 3])].tolist() for p in simple.weights}

    def named(tour):
        lines = [(p, at) for p, boxes in tour.boxes.items() for at in rng.permutation(names)[: min(boxes, 2)].tolist()]
        return {line: 1 for line in lines if rng.random() < 0.15}

    return simple.replace(
        weights=simple.weights if weighed else {},
        slotting={p: found[0] for p, found in bins.items()},
        other_bins={p: found[1:] for p, found in bins.items()},
        tours=[Tour(tour.order, None, tour.boxes, named(tour)) for tour in simple.tours],
        slots={name: int(rng.integers(0, 4)) for name in names if rng.random() < 0.3},
    )
