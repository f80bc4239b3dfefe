"""Units, in a cell, in a column of their own, in a header or in a row below it."""

from wopt.errors import InputError
from wopt.files.names import plain, spellings


def _factors(*rows: tuple[float, str]) -> dict[str, float]:
    return {unit: factor for factor, units in rows for unit in units.split()}


KILOGRAMS = _factors(
    (1, "kg kgs kgm kilo kilos kilogram kilograms kilogramo kilogramos"),
    (1e-3, "g gr grs grm gram grams gramo gramos"),
    (1e-6, "mg"),
    (1e3, "t to tonne tonnes"),
    (0.45359237, "lb lbs lbr pound pounds libra libras"),
    (0.028349523125, "oz ounce ounces"),
)
METRES = _factors(
    (1, "m metre metres meter meters metro metros"),
    (0.01, "cm"),
    (0.001, "mm"),
    (0.3048, "ft foot feet"),
    (0.0254, "in inch inches"),
)
SECONDS = _factors(
    (1, "s sec secs second seconds seg segundos"), (60, "min mins minute minutes minutos"), (3600, "h hours")
)
COUNTS = spellings(
    pieces="piece, pc, pcs, pce, ea, each, unit, units, u, un, ud, uds, unidad, unidades, pz, pza, pzas, "
    "piezas, st, stk, x",
    boxes="box, bx, cs, case, cases, ct, ctn, ctns, carton, cartons, caja, cajas, cj",
)
LOADS = {"pallet", "pallets", "pal", "tarimas", "layers", "dozen", "packs"}
VOLUMES = {"m3", "cbm", "l", "litres", "liters", "ft3", "cuft", "cm3", "dm3"}
_KINDS_OF_CELL = ("text", "id", "code", "number", "date", "day", "days", "no")


def is_unit(text: str) -> bool:
    """Whether it could stand in a row of units."""
    word = plain(text)
    known = any(word in units for units in (KILOGRAMS, METRES, SECONDS, COUNTS, _KINDS_OF_CELL))
    bracketed = text[0] + text[-1] in ("()", "[]") and not any(map(str.isdigit, text))
    return known or bracketed or not word


def factor(unit: str, factors: dict[str, float], what: str) -> float:
    """`kg/box` is in kg."""
    word = plain(unit.split("/")[0])
    if word not in factors:
        examples = ", ".join(dict(zip(reversed(factors.values()), reversed(factors), strict=True)).values())
        raise InputError(f"{what} is in {unit!r}, which is not a known unit. Use one of {examples}, or none.")
    return factors[word]


def scaled(value: float, by: float) -> float:
    """Without the noise of multiplying, so that 300 g ties with 0.3 kg."""
    return value if by == 1 else float(f"{value * by:.12g}")
