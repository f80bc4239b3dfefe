"""A study as the thesis's tables and figures."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from wopt.errors import check_choice
from wopt.files.saving import save_files
from wopt.files.studies import Study
from wopt.study import slotting_tables, week_tables
from wopt.study.published import PUBLISHED


class _Table(NamedTuple):
    make: Callable[[pd.DataFrame, list[str]], pd.DataFrame]
    rows: str  # a query
    finer: list[str]  # what the thesis's own rows are split by, beyond size
    always: tuple[str, ...] = ()


_SUITE, _STOCK, _Q = "part == 'suite'", ["opening_stock", "in_transit"], ("pallets_per_day",)
_TABLES = {
    "slotting": {
        "3.4": _Table(slotting_tables.solver_table, _SUITE, ["scenario"]),
        "3.5": _Table(slotting_tables.heuristic_table, _SUITE, ["scenario"]),
        "3.6": _Table(slotting_tables.start_table, _SUITE, ["scenario"]),
        "3.4.8": _Table(slotting_tables.reslotting_table, "part == 'reslotting'", []),
    },
    "batching": {
        "4.2": _Table(week_tables.late_table, "part == 'spread' and pallets_per_day == 231", _STOCK),
        "4.3": _Table(week_tables.late_table, "part == 'spread' and pallets_per_day > 231", _STOCK, _Q),
        "4.4": _Table(week_tables.late_table, "part == 'friday'", _STOCK, _Q),
    },
    "routing": {
        "4.5": _Table(week_tables.batch_table, "part == 'days'", [*_STOCK, "day"]),
        "4.6": _Table(week_tables.walk_table, "part == 'days'", [*_STOCK, "day"]),
    },
}


def tables(study: Study) -> dict[str, pd.DataFrame]:
    """Our versions of the thesis's tables, by its numbers. Those for which the study has no runs are left out."""
    made = {number: _make(study, table, table.finer) for number, table in _TABLES[study.name].items()}
    return {number: table for number, table in made.items() if not table.empty}


def beside_thesis(study: Study, number: str) -> pd.DataFrame:
    """One table, such as "3.4", by size of case, with the thesis's totals in columns of their own."""
    check_choice(f"table of the {study.name} study", number, _TABLES[study.name])
    ours, (names, published) = _make(study, _TABLES[study.name][number], []), PUBLISHED[number]
    cells = [published.get(row, [""] * len(names)) for row in ours.index]
    theirs = pd.DataFrame(cells, index=ours.index, columns=names, dtype=object)
    return ours.join(theirs.add_prefix("thesis: "))


def write_report(study: Study, folder: Path) -> list[Path]:
    """Made anew from the results each time, so these files are safe to delete."""
    files = {}
    for number, table in tables(study).items():
        kind = "section" if number.count(".") > 1 else "table"
        files[folder / f"{kind}_{number.replace('.', '_')}.csv"] = table.to_csv(lineterminator="\n").encode()
    return save_files(files | {folder / name: picture for name, picture in _figures(study).items()})


def _make(study: Study, table: _Table, finer: list[str]) -> pd.DataFrame:
    rows = study.results.query(table.rows)
    made = table.make(rows, ["size", *table.always, *finer])
    return made.round({column: 3 if column == "seconds" else 2 for column in made})


def _figures(study: Study) -> dict[str, bytes]:
    from wopt import plots
    from wopt.plots.style import off_screen, png

    rows = study.results.dropna(subset="objective")
    with off_screen():
        if study.name == "slotting" and rows.method.str.contains("exact|start").any():
            return {"figure_3_1.png": png(plots.open_gaps(rows).figure)}
        if study.name == "routing" and len(rows):
            return {"figure_4_2.png": png(plots.daily_walks(rows).figure)}
    return {}
