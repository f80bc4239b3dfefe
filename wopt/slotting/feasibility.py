"""A slotting exists exactly when the products can be matched to locations that they fit."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from wopt.errors import some
from wopt.slotting.data import SlottingData
from wopt.wording import count


def why_infeasible(data: SlottingData) -> str:
    """The reason why no plan exists, or an empty string when one does."""
    products, locations = len(data.products), len(data.locations) - 1
    if products > locations:
        unit = "location" if data.locations == data.case.locations else "slot"
        return f"{count(products, 'product')} are ordered, and the floor has {count(locations, unit)}."
    if data.fits[:, 1:].all():
        return ""
    for k in np.flatnonzero(~data.fits.any(axis=1))[:1]:
        return (
            f"{data.products[k]} needs room for {data.demand[k]} boxes, "
            f"and no location holds more than {data.capacity[k].max():.0f}."
        )
    where = maximum_bipartite_matching(csr_array(data.fits), perm_type="column")
    if (where >= 0).all():
        return ""
    # Hall's theorem: the products reached from an unmatched one fit fewer locations than they need.
    crowd = np.arange(products) == np.argmin(where)
    while (grown := crowd | ((where >= 0) & data.fits[crowd].any(axis=0)[where])).sum() > crowd.sum():
        crowd = grown
    names = [data.products[k] for k in np.flatnonzero(crowd)]
    room = [data.locations[j] for j in np.flatnonzero(data.fits[crowd].any(axis=0))]
    return f"{len(names)} products ({some(names)}) fit only {count(len(room), 'location')} ({some(room)})."


def closest_plan(data: SlottingData, wanted: np.ndarray) -> np.ndarray:
    """A valid plan that moves the fewest products from where they are wanted. Location 0 is no wish."""
    from scipy.optimize import linear_sum_assignment

    cost = np.where(data.fits, 1.0, np.inf)
    cost[np.arange(len(wanted)), wanted] -= 1
    return linear_sum_assignment(cost)[1]
