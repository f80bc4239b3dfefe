"""An invented bakery's export warehouse: its floor, its products and where they are stored today."""

from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from wopt.data.case import Case
from wopt.data.floor import Floor

_FLOOR = """
seconds per step: 2
##########################
#........................#
#A..AA..AA..AB..BB..BB..B#
#A..AA..AA..AB..BB..BB..B#
#A..AA..AA..AB..BB..BB..B##############
#A..AA..AA..AB..BB..BB..B#............#
#A..AA..AA..AB..BB..BB..B#C..CC..CC..C#
#........................#C..CC..CC..C#
#A..AA..AA..AB..BB..BB..B#C..CC..CC..C#
#A..AA..AA..AB..BB..BB..B#C..CC..CC..C#
#A..AA..AA..AB..BB..BB..B#C..CC..CC..C#
#A..AA..AA..AB..BB..BB..B#C..CC..CC..C#
#A..AA..AA..A#..##..##..##C..CC..CC..C#
#.....................................#
#########....@....##.##################
        ###########...................#
                  #.#DDDDDDDDDDDDDDD#.#
                  #.##DDDDDDDDDDDDDD#.#
                  #...................#
                  #####################
"""

# Each family has a range of box weights in kg, and its flavours.
_FAMILIES = {
    "Sandwich loaf": (6.0, 9.5, "white wholemeal rye oat seeded spelt potato honey sourdough multigrain"),
    "Burger buns": (4.5, 7.5, "plain sesame brioche potato wholemeal pretzel onion poppy"),
    "Hot dog rolls": (4.0, 7.0, "plain brioche potato wholemeal sesame jumbo"),
    "Tortillas": (9.0, 12.5, "corn flour wholemeal spinach tomato nopal chipotle butter"),
    "Tostadas": (3.0, 5.5, "corn baked nopal chilli lime salted"),
    "Bagels": (6.0, 9.0, "plain sesame onion cinnamon blueberry poppy cheese raisin"),
    "Muffins": (4.0, 7.0, "blueberry chocolate banana lemon bran apple vanilla carrot walnut orange"),
    "Pound cake": (7.5, 11.0, "butter marble raisin pecan lemon orange vanilla chocolate"),
    "Conchas": (3.5, 6.0, "vanilla chocolate strawberry cinnamon coffee mini"),
    "Doughnuts": (3.5, 6.5, "sugar glazed chocolate cinnamon maple strawberry coconut mini"),
    "Biscuits": (7.0, 11.5, "butter oat ginger almond coconut chocolate pecan orange cinnamon lemon"),
    "Wafers": (2.0, 4.5, "vanilla chocolate strawberry hazelnut lemon coconut coffee caramel"),
    "Crackers": (3.0, 6.5, "salted wholemeal cheese rosemary sesame pepper rye olive"),
    "Toast": (2.0, 5.0, "classic wholemeal garlic thin raisin multigrain"),
    "Breadcrumbs": (9.5, 13.0, "fine coarse herb spicy garlic wholemeal"),
    "Cereal bars": (8.0, 12.0, "apple fig berry oat nut pineapple chocolate honey"),
    "Pastries": (4.0, 8.0, "butter apple guava custard almond cherry pineapple cheese"),
    "Flatbread": (7.0, 10.5, "pita naan garlic wholemeal herb olive"),
    "Snack cakes": (2.5, 6.0, "cream chocolate strawberry pineapple caramel vanilla coconut lemon"),
}


class Catalogue(NamedTuple):
    """What section 4.2.3 of the thesis reads from a month of orders. Ours is invented."""

    names: dict[str, str]
    weights: dict[str, float]
    frequency: dict[str, int]  # requests in a full week of 160 orders; a product with more is in every order
    most_boxes: dict[str, int]  # that one order asks for; the least is 1
    full_pallet: dict[str, int]  # the boxes that fill a pallet of this product alone
    order_sizes: tuple[int, ...]  # the number of products in each of the 160 orders
    mixed_pallet: tuple[int, int]  # the range of a mixed pallet's capacity, in boxes


def bakery_floor() -> Floor:
    """The bakery's synthetic floor, with racks in areas A to D."""
    return Floor.from_text(_FLOOR)


def bakery_catalogue() -> Catalogue:
    """The bakery's synthetic products. They are the same at every call."""
    rng = np.random.default_rng(2023)
    goods = [
        (f"{family}, {flavour}", round(rng.uniform(light, heavy) * 4) / 4)
        for family, (light, heavy, flavours) in _FAMILIES.items()
        for flavour in flavours.split()
    ]
    ids = [f"P{number:03}" for number in range(1, len(goods) + 1)]
    # Evenly spread quantiles give the spreads that Table 4.1 implies, with no luck of the draw in them.
    sizes = np.round(1 + 104 * ((np.arange(160) + 0.5) / 160) ** 1.775).astype(int)
    popularity = np.exp([0.7 * NormalDist().inv_cdf((i + 0.5) / len(ids)) for i in range(len(ids))])
    frequency = np.ceil(rng.permutation(popularity) * sizes.sum() / popularity.sum()).astype(int)
    bulk = rng.random(len(ids)) < 0.06  # a few products sell by the pallet
    most = np.where(bulk, rng.integers(70, 120, len(ids)), rng.integers(14, 36, len(ids)))
    return Catalogue(
        names={p: name for p, (name, _) in zip(ids, goods, strict=True)},
        weights={p: weight for p, (_, weight) in zip(ids, goods, strict=True)},
        frequency=dict(zip(ids, frequency.tolist(), strict=True)),
        most_boxes=dict(zip(ids, most.tolist(), strict=True)),
        full_pallet=dict(zip(ids, rng.choice([60, 72, 84, 96], len(ids)).tolist(), strict=True)),
        order_sizes=tuple(sizes.tolist()),
        mixed_pallet=(60, 90),
    )


@cache
def bakery_warehouse() -> Case:
    """The floor and the products, without orders.

    Like the thesis's company, the bakery slots by how often a product is ordered, and ignores weight:
    the most ordered go to area A, then B, C and D, each anywhere within its area.
    """
    floor, catalogue, rng = bakery_floor(), bakery_catalogue(), np.random.default_rng(185)
    racks = list(floor.locations)[1:]
    used = rng.choice(racks, len(catalogue.weights), replace=False).tolist()
    by_popularity = sorted(catalogue.weights, key=lambda product: -catalogue.frequency[product])
    slotting = dict(zip(by_popularity, sorted(used, key=lambda rack: rack[0]), strict=True))
    return Case.on_floor(
        floor,
        name="bakery",
        weights=catalogue.weights,
        product_names=catalogue.names,
        slotting={product: slotting[product] for product in catalogue.weights},
    )
