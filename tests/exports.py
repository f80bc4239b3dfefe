"""Small exports of our own, and what is said on reading them."""

import warnings

import wopt

# On a line, so that a walk is twice its farthest stop, plus any turning back.
LOCATIONS = "location,x,y\ndepot,0,0\nL1,1,0\nL2,2,0\nL3,5,0\nL4,9,0\n"
PRODUCTS = "product,weight,location\nP1,8,L3\nP2,4,L1\nP3,0.5,L4\n"
ORDERS = "order,product,quantity\nO1,P1,2\nO1,P2,1\nO1,P3,3\nO2,P2,5\n"
FLAT = "order,sku,qty,weight,bin,x,y\nO1,P1,2,8,L3,5,0\nO1,P2,1,4,L1,1,0\nO1,P3,3,0.5,L4,9,0\nO2,P2,5,4,L1,1,0\n"
TIDY = {"locations.csv": LOCATIONS, "products.csv": PRODUCTS, "orders.csv": ORDERS}
BOXES = {"O1": {"P1": 2, "P2": 1, "P3": 3}, "O2": {"P2": 5}}
WEIGHTS = {"P1": 8, "P2": 4, "P3": 0.5}
WALK = (5 + 4 + 8 + 9) + 2


def save(folder, files):
    folder = folder / f"export {len(list(folder.iterdir()))}"
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder if len(files) > 1 else folder / next(iter(files))


def heard(path, **options):
    """The case, and its warnings as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        case = wopt.read_case(path, **options)
    return case, "\n".join(str(warning.message) for warning in caught)


def tidy_but(**tables):
    return {
        name: text for name, text in (TIDY | {f"{name}.csv": text for name, text in tables.items()}).items() if text
    }


def boxes(case):
    return {tour.label: dict(tour.boxes) for tour in case.tours}


def walk(case):
    return wopt.solve_routing(case).objective
