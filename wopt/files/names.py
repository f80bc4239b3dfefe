"""The names that people give to tables and columns, in English and Spanish."""

import re
import unicodedata
from functools import lru_cache

from wopt.data.case import DEPOT

IGNORE = "ignore"


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """Without letter case, accents, spaces or punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", name).casefold() if letter.isalnum())


def spellings(**names: str) -> dict[str, str]:
    """Our name, by itself and by each of the others, made plain."""
    return {plain(other): ours for ours, others in names.items() for other in [ours, *others.split(",")] if other}


TABLES = spellings(
    locations="ubicaciones",
    travel_times="tiempos, tiempos de viaje",
    floor="plano",
    products="productos, skus, items, artículos",
    orders="pedidos, order lines, órdenes",
    stock="inventario, inventory, existencias",
    capacities="capacidades",
    cross_aisles="",
)
FURTHER_TABLES = spellings(
    locations="bins, slots, racks, layout, coordinates, location master, bin master",
    travel_times="distances, distance matrix, matrix, times, time matrix, travel matrix, distancias, matriz",
    floor="floor plan, floor map",
    products="articles, materials, catalogue, catalog, item master, product master, sku master",
    orders="picks, lines, pick lines, sales orders, picking",
    stock="on hand, stock on hand, arrivals",
)
USUAL_COLUMNS = spellings(
    location="ubicación, location id, location code, loc, bin, slot, posición",
    x="coord x, x coord",
    y="coord y, y coord",
    capacity="capacidad, max boxes",
    product="producto, sku, item, article, artículo, product id, product code, item id, item code, sku id, código",
    name="nombre, description, descripción, product name, item name",
    weight="peso, kg, weight kg, peso kg, box weight, unit weight",
    order="pedido, orden, order id, order no, order number, order nr, no pedido, número de pedido, id pedido",
    pallet="tarima, palé, palet, pallet id, pallet no, pallet number",
    quantity="cantidad, qty, boxes, cajas, units, unidades, cant",
    priority="prioridad",
    due_day="due, due date, deadline, delivery date, ship date, entrega, fecha de entrega, fecha entrega, "
    "día de entrega, día entrega, fecha de compromiso, fecha compromiso, vencimiento",
    day="día, date, fecha, arrival, arrival day, arrival date, llegada, fecha de llegada, día de llegada",
)
# A usual name beats one of these, so a name that is added here never changes how a stored case is read.
FURTHER_COLUMNS = spellings(
    location="bin id, bin code, bin no, bin number, bin location, storage bin, storage location, pick location, "
    "pick bin, from bin, from location, source location, location name, location no, address, rack, shelf location",
    x="x coordinate, coordinate x, pos x, x pos, x position, position x, loc x, location x",
    y="y coordinate, coordinate y, pos y, y pos, y position, position y, loc y, location y",
    xy="coord, coords, coordinate, coordinates, coordenadas",
    aisle="aisle no, aisle number, aisle id, alley, alley number, pasillo",
    bay="bay no, bay number, bay id, módulo",
    level="shelf, tier, nivel",
    slots="max products, max skus, huecos",
    product="sku code, sku no, item no, item number, product no, product number, article no, article number, "
    "material, material no, material number, part, part no, part number, stock code, lineitem sku, "
    "código artículo, código producto, variant sku",
    name="item description, product description, material description, lineitem name",
    weight="gross weight, item weight, product weight, case weight, weight per unit, weight per box, mass, "
    "peso unitario, peso bruto, kg per box, kg a box, wt, grams, variant grams",
    line_weight="total weight, extended weight, peso total",
    weight_unit="weight uom, weight units, unit of weight, wt uom, unidad de peso, wun, gewei, variant weight unit",
    order="order reference, order ref, order code, order key, order num, sales order, sales order no, so number, "
    "invoice, invoice no, invoice number, sales document, document no, document number",
    quantity="pcs, pieces, piezas, cases, order qty, order quantity, ordered qty, qty ordered, quantity ordered, "
    "pick qty, picked qty, qty picked, quantity picked, qty to pick, lineitem quantity, on hand, on hand qty, "
    "qty on hand, quantity on hand, stock, stock on hand, balance, available, existencia, saldo, "
    "closing stock, closing balance, stock level",
    unit="uom, unit of measure, qty uom, quantity unit, unidad",
    status="line status, order status, state, estado, estatus, line type, type, tipo",
    cancelled="canceled, is cancelled, is canceled, void, voided, deleted, cancelado, anulado, cancelled at, "
    "canceled at, cancelled on, cancel date, cancellation date, cancel reason, reason for rejection, cancelled qty, "
    "qty cancelled, cancelled quantity, quantity cancelled",
    day="snapshot date, as of, stock date",
    start="from, origin, source, from id, origen, desde",
    end="to, destination, target, to id, to location, to bin, destino, hasta",
    time="seconds, secs, minutes, travel time, duration, distance, metres, meters, cost, tiempo, distancia",
)
_LAST_RESORTS = spellings(weight="net weight, peso neto", status="")
COLUMNS = tuple(dict.fromkeys([*USUAL_COLUMNS.values(), *FURTHER_COLUMNS.values()]))
_BRACKETS = re.compile(r"[(\[](.*)[)\]]")
_UNIT_AT_THE_END = re.compile(r"(.*?)[\W_]+(?:in[\W_]+)?(kgs?|g|grams|lbs?|oz|m|cm|mm|ft|s|sec|min)\W*", re.IGNORECASE)


def split_header(header: str) -> tuple[str, str]:
    """A header's words and its unit, as in `Weight (kg)` or `weight_g`."""
    if bracket := _BRACKETS.search(header):
        return _BRACKETS.sub("", header), bracket[1].strip()
    ending = _UNIT_AT_THE_END.fullmatch(header) if len(header) < 80 else None
    return (ending[1], ending[2]) if ending else (header, "")


@lru_cache(maxsize=4096)
def column_named(header: str) -> tuple[str, int] | None:
    """Our name for a header, and how far-fetched that is, from 1 for the name itself."""
    whole, words = plain(header), plain(split_header(header)[0])
    last_part = plain(re.split(r"[/.:]", split_header(header)[0])[-1])  # as in `Order Lines/Product`
    tries = [
        (USUAL_COLUMNS, whole, 2),
        (USUAL_COLUMNS, words, 2 if _BRACKETS.search(header) else 3),
        (FURTHER_COLUMNS, whole, 3),
        (FURTHER_COLUMNS, words, 3),
        (USUAL_COLUMNS, last_part, 4),
        (_LAST_RESORTS, "status" if words.endswith("status") else words, 5),
    ]
    for names, spelling, rank in tries:
        if spelling in names:
            return names[spelling], 1 if whole == plain(names[spelling]) else rank
    return None


def location_name(text: str) -> str:
    return DEPOT if len(text) in (5, 8) and text[0] in "dD" and plain(text) in ("depot", "deposito") else str(text)
