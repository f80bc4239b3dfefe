"""Leave out the rows that a person would not take for data: more headers, units, totals and remarks."""

import re
from collections.abc import Sequence
from itertools import groupby

from wopt.files.names import column_named, plain
from wopt.files.tables.header import LAYOUTS
from wopt.files.tables.numbers import readings, split_unit
from wopt.files.tables.table import NO_VALUE, NUMERIC, Table
from wopt.files.tables.totals import TOTAL, drop_totals
from wopt.files.tables.units import is_unit

_REMARK = re.compile(r"#\s|//|--|.*: |\(.*\)$|(page|página|printed|exported|generated|end of)\b", re.IGNORECASE)
_PAIR = re.compile(r"[(\[]\s*[-+\d.]+\s*[,;]\s*[-+\d.]+\s*[)\]]")


def tidy(table: Table) -> None:
    if table.sheet.remark:
        table.findings.warn(f"{table.sheet.name}: {table.sheet.remark}")
    _drop_headers(table)
    _drop_remarks(table)
    _choose_among_rivals(table)
    drop_totals(table)
    _mind_hidden_rows(table)
    _refuse_long_rows(table)
    _look_for_pairs(table)


def _row(table: Table, index: int) -> Sequence[str]:
    return table.sheet.rows[table.numbers[index] - 1]


def _drop_headers(table: Table) -> None:
    headers = {tuple(table.header.cells)}
    while len(table) > 1 and (kind := _kind_of_header(table)):
        cells = _row(table, 0)
        if kind == "units":
            table.units |= {c: cells[i].strip("()[]") for c, (i, *_) in table.columns.items() if any(cells[i : i + 1])}
        headers.add(tuple(cells))
        table.drop(table.numbers[:1], f"it holds {kind} and no data, so it was read as part of the header.")
    firsts = {cells[0] for cells in headers}
    again = [n for n in table.numbers if (row := table.sheet.rows[n - 1])[0] in firsts and tuple(row) in headers]
    table.drop(again, "the header is repeated here, and was left out.")


def _kind_of_header(table: Table) -> str:
    """What the first row is, if it is not data."""
    cells, below = _row(table, 0), _row(table, 1)
    filled = [cell for cell in cells if cell]
    numeric = [i for column in NUMERIC for i in table.columns.get(column, ()) if i < min(len(cells), len(below))]
    if any(readings(split_unit(cells[i])[0]) for i in numeric):
        return ""
    if all(is_unit(cell) for cell in filled) and (len(filled) < len(cells) or any(cells[i] for i in numeric)):
        return "units"
    named = sum(column_named(cell) is not None for cell in filled)
    # Names in another language: words alone, where the next row has digits in two columns or more.
    words = all(cells[i] and cells[i] not in NO_VALUE for i in numeric) and not re.search(r"\d", "".join(cells))
    foreign = words and numeric and sum(bool(re.search(r"\d", cell)) for cell in below) > len(numeric)
    return "labels" if (named > len(filled) / 2 and named > 1) or foreign else ""


def _drop_remarks(table: Table) -> None:
    """A comment, a page's foot, or a line of dashes."""
    remarks, orders = [], table.peek("order")
    for index, number in enumerate(table.numbers):
        row = table.sheet.rows[number - 1]
        if row[0].startswith(("# ", "---", "===")) and not (len(row) == len(table.header.cells) and plain(row[-1])):
            remarks.append(number)
        elif row.count("") == len(row) - 1 and len(table.columns) > 1:
            heads_an_order = "order" in table.columns and orders[index] and orders[index + 1 : index + 2] == [""]
            (text,) = filter(None, row)
            is_prose = (
                _REMARK.match(text)
                or (len(text) > 2 and not plain(text))
                or (" " in text and len(LAYOUTS[table.name][0]) > 1)
            )
            remarks += [number] * bool(is_prose and not heads_an_order and not TOTAL.fullmatch(text))
    table.drop(remarks, "it holds a remark and no data, and was left out.")


def _choose_among_rivals(table: Table) -> None:
    """`Location` may be the whole site beside `Bin`, and `Item` a line's number beside `Material`."""
    for column in {"order", "product", "location"} & table.header.runners_up.keys():
        first, second = table.columns[column][0], table.header.runners_up[column]
        taken, rival, titles = table.cells(first), table.cells(second), table.header.cells
        if column == "location":
            misleads = len(set(taken)) == 1 < len(set(rival))
        else:
            orders = rival if column == "order" else table.peek("order")
            misleads = table.name == "orders" and len(set(orders)) > 1 and _numbers_lines(taken, orders)
        if misleads and any(rival):
            table.columns[column] = [second]
            table.findings.warn(
                f"{table.sheet.name}: {titles[second]!r} was read as the {column}, since {titles[first]!r} "
                f"{'is the same on every row' if column == 'location' else 'counts the lines of each order'}."
            )


def _numbers_lines(cells: Sequence[str], orders: Sequence[str]) -> bool:
    lines = (line for _, order in groupby(orders) for line, _ in enumerate(order, start=1))
    step = 10 if cells[0].lstrip("0") == "10" else 1
    return all(cell.lstrip("0") == str(step * line) for cell, line in zip(cells, lines, strict=True))


def _mind_hidden_rows(table: Table) -> None:
    hidden = [number for number in table.numbers if number in table.sheet.hidden] if table.sheet.hidden else []
    if table.name not in ("orders", "stock"):  # these only describe what the others name
        table.warn(hidden, "hidden or filtered out, and read all the same.")
    elif table.options.skip_hidden_rows:
        table.drop(hidden, "hidden or filtered out, and left out.")
    else:
        table.warn(
            hidden,
            "hidden or filtered out, and read all the same. "
            "To read only what shows, give skip_hidden_rows=True (--skip-hidden-rows).",
        )


def _refuse_long_rows(table: Table) -> None:
    width = len(table.header.cells)
    long = [n for n in table.numbers if any(table.sheet.rows[n - 1][width:])] if table.sheet.delimiter else []
    if long:
        table.complaints["it has more cells than the header. Quote the text with a separator."] = long
        table.drop(long)


def _look_for_pairs(table: Table) -> None:
    """A column of pairs such as [19.5, 21.0] holds coordinates, whatever its header."""
    if "xy" in LAYOUTS[table.name][1] and not {"x", "y", "xy"} & table.columns.keys() and len(table):
        pairs = [
            i for i, cell in enumerate(_row(table, 0)) if _PAIR.fullmatch(cell) and i not in table.header.dismissed
        ]
        table.columns |= {"xy": pairs} if pairs else {}
