"""The names that people give to tables and columns, in English and Spanish."""

import re
import unicodedata


def plain(name: str) -> str:
    """Without letter case, accents, spaces or punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", name).casefold() if letter.isalnum())


def _others(**names: str) -> dict[str, str]:
    return {plain(other): ours for ours, others in names.items() for other in [ours, *others.split(",")]}


TABLES = _others(
    locations="ubicaciones",
    travel_times="tiempos, tiempos de viaje",
    floor="plano",
    products="productos, skus, items, artículos",
    orders="pedidos, order lines, órdenes",
    stock="inventario, inventory, existencias",
    capacities="capacidades",
)
COLUMNS = _others(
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
DEPOTS = {"depot", "deposito"}


def column_named(header: str) -> str | None:
    """Our name for a header. A unit in brackets, as in `Weight (kg)`, does not count."""
    return COLUMNS.get(plain(header)) or COLUMNS.get(plain(re.sub(r"[(\[].*[)\]]", "", header)))
