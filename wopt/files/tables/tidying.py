"""Leave out the rows that a person would not take for data: more headers, units, totals and remarks."""

import math
import re
from collections.abc import Sequence

from wopt.files.names import column_named, plain
from wopt.files.tables.header import LAYOUTS
from wopt.files.tables.numbers import readings, split_unit
from wopt.files.tables.table import NO_VALUE, NUMERIC, Table
from wopt.files.tables.units import is_unit

_TOTAL_WORDS = r"(?:(?:grand|gran|sub|report|page|overall)[ -]?)?(?:totals?|totales|sum|suma|summe|gesamt)"
_BARE_TOTAL = re.compile(rf"\W*{_TOTAL_WORDS}(?: general)?\W*", re.IGNORECASE)
_TOTAL = re.compile(rf"\W*{_TOTAL_WORDS}\b.*|.* {_TOTAL_WORDS}\W*", re.IGNORECASE)
_REMARK = re.compile(r"#\s|//|--|.*: |\(.*\)$|(page|página|printed|exported|generated|end of)\b", re.IGNORECASE)
_MOST_SUMS = 20  # rows with no id and no label that are tried as totals, since each takes a pass over the table
_PAIR = re.compile(r"[(\[]\s*[-+\d.]+\s*[,;]\s*[-+\d.]+\s*[)\]]")


def tidy(table: Table) -> None:
    if table.sheet.remark:
        table.findings.warn(f"{table.sheet.name}: {table.sheet.remark}")
    _drop_headers(table)
    _drop_remarks(table)
    _drop_totals(table)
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
            remarks += [number] * bool(is_prose and not heads_an_order and not _TOTAL.fullmatch(text))
    table.drop(remarks, "it holds a remark and no data, and was left out.")


def _drop_totals(table: Table) -> None:
    keys = [
        column for column in ("order", "product", "location", "start", "end") if column in LAYOUTS[table.name][0]
    ] or ["location"]
    ids = [table.peek(column) for column in keys if column in table.columns]
    figures = [table.peek(column) for column in NUMERIC if column in table.columns]
    places = {0, *(i for column in (*keys, "name", "pallet") for i in table.columns.get(column, ()))}
    labels = {text for i in places for text in set(table.cells(i)) if len(text) < 80 and _TOTAL.fullmatch(text)}
    suspects = {k for column in ids for k, text in enumerate(column) if not text or text in labels}
    unlabelled = set(sorted(k for k in suspects if not any(column[k] for column in ids))[-_MOST_SUMS:])
    totals: list[int] = []
    for k in sorted(suspects):
        said = [cell for cell in _row(table, k) if cell in labels or _BARE_TOTAL.fullmatch(cell)]
        named = [column[k] for column in ids if column[k] and column[k] not in said]
        if not said:
            is_total = not named and k in unlabelled and _adds_up(figures, k, totals)
        elif len(ids) > 1:  # an order or a product may be called Total, but then the other is named too
            bare = any(_BARE_TOTAL.fullmatch(cell) for cell in said)
            lacks_its_subject = not ids[keys.index("product") if "product" in keys else -1][k]
            is_total = lacks_its_subject or (not named and (bare or _adds_up(figures, k, totals)))
            is_total |= bare and table.peek("product")[k] in said and _sums_its_order(table, k)
        else:
            is_total = not named and (_adds_up(figures, k, totals) or _is_a_foot(table, k, said))
        totals += [k] * is_total
    table.drop([table.numbers[k] for k in totals], "it holds a total and no data, and was left out.")


def _adds_up(figures: list[list[str]], index: int, totals: list[int]) -> bool:
    """Whether one of its figures is the sum of the two or more above it, from the top or from the last total."""
    skipped, since = set(totals), totals[-1] + 1 if totals else 0
    for column in (column for column in figures if column[index]):
        for first in {since, 0} if index >= len(column) - 2 else {since}:  # only a last row sums all
            above = [readings(split_unit(column[k])[0]) for k in range(first, index) if k not in skipped]
            for mark, stated in readings(split_unit(column[index])[0]).items():
                parts = [found[mark] for found in above if found.get(mark)]
                if len(parts) > 1 and math.isclose(sum(parts), stated, rel_tol=1e-6):
                    return True
    return False


def _sums_its_order(table: Table, index: int) -> bool:
    orders, first = table.peek("order"), index
    while first and orders[first - 1] == orders[index]:
        first -= 1
    plain_total = plain(table.peek("product")[index]) == "total"  # which a product might be called
    return not plain_total or _adds_up([table.peek("quantity")[first : index + 1]], index - first, [])


def _is_a_foot(table: Table, index: int, said: list[str]) -> bool:
    """A last row that says Total, and lacks what the row above it has."""
    if index != len(table) - 1 or index == 0 or not any(map(_BARE_TOTAL.fullmatch, said)):
        return False
    return any(table.peek(column)[index - 1] and not table.peek(column)[index] for column in table.columns)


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
