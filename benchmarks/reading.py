"""Reading flat exports of growing size, each in a new process; and a workbook's cells, by library."""

import random
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
import psutil

from wopt.files.options import Options
from wopt.files.reading import read_noting
from wopt.files.saving import csv_bytes
from wopt.files.sheets.workbooks import Workbook

from measuring import announce, peak_bytes, print_table, timed

HEADER = ["Order No", "Date", "SKU", "Description", "Qty", "Weight", "Bin", "Coord", "Picker"]


def export(lines: int) -> list[list[object]]:
    """Four lines an order, of 5,000 products in 1,000 bins."""
    rng, rows = random.Random(0), []
    for line in range(lines):
        k = rng.randrange(5000)
        aisle, bay = divmod(k % 1000, 40)
        goods = [f"P{k}", f"Product {k}", rng.randint(1, 20), k % 90 / 4 + 1]
        rows.append([f"SO{line // 4}", "2026-03-02", *goods, f"{aisle}-{bay}", f"[{3 * aisle}, {bay}]", "night"])
    return [list(HEADER), *rows]


def read(path: Path) -> tuple[float, float]:
    """Seconds, and the megabytes that reading adds at its peak."""
    before = psutil.Process().memory_info().rss
    _, seconds = timed(lambda: read_noting(path, Options(depot=(0, 0), purpose="routing")).case_or_error())
    return seconds, (peak_bytes() - before) / 1e6


def afresh(path: Path) -> tuple[float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(read, path).result()


def with_openpyxl(path: Path) -> int:
    return sum(1 for _ in openpyxl.load_workbook(path, read_only=True, data_only=True).active.values)


if __name__ == "__main__":
    announce("Reading one flat file")
    with TemporaryDirectory() as folder:
        runs = {}
        for lines in (100_000, 1_000_000):
            (path := Path(folder, f"{lines}.csv")).write_bytes(csv_bytes(export(lines)))
            runs[lines] = afresh(path)
        time, memory = runs[100_000]
        print_table(
            ["Lines", "Seconds", "Peak MB added", "Time / first", "Memory / first"],
            (
                [f"{n:,}", f"{s:.2f}", f"{mb:.0f}", f"{s / time:.1f}", f"{mb / memory:.1f}"]
                for n, (s, mb) in runs.items()
            ),
        )
        book, path = openpyxl.Workbook(), Path(folder, "lines.xlsx")
        for row in export(50_000):
            book.active.append(row)
        rows = []
        for kind in ("values alone", "with a hidden row"):
            book.active.row_dimensions[2].hidden = kind != "values alone"
            book.save(path)
            ours, theirs = timed(lambda: Workbook(path).sheet("Sheet"))[1], timed(lambda: with_openpyxl(path))[1]
            rows.append([kind, f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.1f}"])
        print_table(["50,000 rows of .xlsx", "Ours (s)", "openpyxl (s)", "openpyxl / ours"], rows)
