"""Products' weights, from their own table or from the order lines."""

import math
import re
from collections.abc import Collection, Sequence
from statistics import median

from wopt.data.weights import without_noise
from wopt.files.findings import Findings, ids_text
from wopt.files.names import plain
from wopt.files.tables.numbers import split_unit
from wopt.files.tables.table import Column, Table
from wopt.files.tables.units import KILOGRAMS, factor, scaled


def claim_weight_unit(table: Table) -> None:
    """A plain `Unit` with units of weight alone is the weight's, unless it follows the quantity."""
    weights = table.columns.get("weight", []) + table.columns.get("line_weight", [])
    for place in table.columns.get("unit", []) if weights and "weight_unit" not in table.columns else ():
        weighs = all(plain(unit) in KILOGRAMS for unit in set(table.cells(place)) if unit)
        if weighs and place - 1 not in table.columns.get("quantity", ()):
            table.columns["weight_unit"] = [place]
            if others := [other for other in table.columns.pop("unit") if other != place]:
                table.columns["unit"] = others
            return


def read_weights(table: Table, products: Column, boxes: Sequence[int | None] | None = None) -> dict[str, float]:
    """Kilograms a box. Order lines come with their `boxes`, since their weight may be that of the whole line."""
    column = "weight" if table.has("weight") else "line_weight"
    read = _kilograms(table, column)
    if boxes is not None:
        each = [kg and amount and kg / amount for kg, amount in zip(read, boxes, strict=True)]
        said = column == "line_weight" or re.search(r"\b(total|line|sum)\b", table.units[column], re.IGNORECASE)
        if said or (_varies(products, read, 1e-6) and not _varies(products, each, 0.02)):
            if not said:
                table.findings.warn(
                    f"{table.sheet.name}: {table.title(column)!r} grows with the quantity, so it was read as the "
                    "weight of the whole line, and divided by the quantity."
                )
            return {p: float(f"{median(kgs):.9g}") for p, kgs in _by_product(products, each).items()}
    clean = without_noise({str(kg): kg for kg in set(read) if kg is not None})
    noisy = [p for p, kg in zip(products, read, strict=True) if p and kg is not None and clean[str(kg)] != kg]
    if noisy:
        table.findings.warn(
            f"{table.sheet.name}: the weight of {ids_text(noisy)} differs from another only by rounding, "
            "so the two count as equal."
        )
    remedy = "different weights. Give it one" + (
        f", or say --column '{table.title(column)}=line_weight' if that is the whole line's, or =ignore."
        if boxes is not None
        else "."
    )
    return table.per(products, [clean[str(kg)] if kg else None for kg in read], "product", remedy)


def _kilograms(table: Table, column: str) -> list[float | None]:
    words = [*re.findall(r"[^\W\d_]+", table.units[column].lower())[:1], *table.title(column).lower().split()[-1:]]
    stated = next((KILOGRAMS[word] for word in words if word in KILOGRAMS), None)
    usual = stated or 1
    by_row = table.values("weight_unit", lambda unit: factor(unit, KILOGRAMS, "the weight"))

    if stated and (others := table.rows_where(unit not in (None, stated) for unit in by_row)):
        table.warn(
            others, f"{table.title('weight_unit')} differs from the unit in {table.title(column)!r}, which was taken."
        )
        by_row = [None] * len(table)

    def measure(text: str) -> tuple[float, float | None]:
        number, unit = split_unit(text)
        return table.notation.number(number, column), factor(unit, KILOGRAMS, column) if unit else None

    measures = table.values(column, measure)
    units = {found[1] or unit for found, unit in zip(measures, by_row, strict=True) if found and found[0]}
    if None in units and units - {None, usual} and not stated:
        bare = (found and not (found[1] or unit) for found, unit in zip(measures, by_row, strict=True))
        table.warn(table.rows_where(bare), f"{column} has no unit where others have, and was read as kg.")
    return [found and scaled(found[0], found[1] or unit or usual) for found, unit in zip(measures, by_row, strict=True)]


def _by_product(products: Column, weights: Sequence[float | None]) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {}
    for product, weight in zip(products, weights, strict=True):
        if product and weight:
            found.setdefault(product, []).append(weight)
    return found


def _varies(products: Column, weights: Sequence[float | None], tolerance: float) -> bool:
    return any(not math.isclose(min(kg), max(kg), rel_tol=tolerance) for kg in _by_product(products, weights).values())


def complete_weights(
    products: Collection[str], weights: dict[str, float], ordered: Collection[str], source: str, findings: Findings
) -> dict[str, float]:
    unweighed = [product for product in products if not weights.get(product)]
    if products and len(unweighed) == len(products):
        findings.warn(
            f"{source}: there are no weights, so all boxes count as equal and may be picked in any order. "
            "If a column holds them, name it with columns= (--column HEADER=weight)."
        )
    elif needed := [product for product in unweighed if product in ordered]:
        findings.warn(
            f"{source}: the weight of {ids_text(needed)} is missing or 0. Such boxes count as the lightest and are "
            "picked last, so fill it in for any that are heavy."
        )
    if len(unweighed) < len(products) and (idle := [product for product in unweighed if product not in ordered]):
        findings.warn(f"{source}: the weight of {ids_text(idle)} is missing or 0, which no order depends on.")
    return {product: weights.get(product, 0.0) for product in products}
