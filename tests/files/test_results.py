import csv
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import wopt
from wopt import InputError, Tour
from wopt.cli import main
from wopt.files.samples import sample_path
from wopt.files.writing import pick_lists_html

from exports import FLAT, LOCATIONS, ORDERS, PRODUCTS, save


def rows(file):
    with file.open(encoding="utf-8-sig", newline="") as opened:
        return list(csv.DictReader(opened))


def test_moves_include_products_that_are_not_ordered_but_in_the_way(tiny, tmp_path):
    case = tiny.with_tours([Tour("O", None, {"bread": 1})])
    wopt.write_result(wopt.solve_slotting(case, "popular"), tmp_path)
    moves = [(row["product"], row["from"], row["to"]) for row in rows(tmp_path / "moves.csv")]
    assert moves == [("bread", "A1", "B1"), ("wafers", "B1", "A1")]


def test_a_week_has_its_plan_its_late_orders_and_pick_lists_by_day(tiny, tmp_path):
    wopt.write_result(wopt.solve_batching(tiny), tmp_path / "on time")
    titles = re.findall("<h1>(.*?)</h1>", (tmp_path / "on time" / "pick_lists.html").read_text("utf-8"))
    assert titles == ["Day 1 · Order O2", "Day 2 · Order O1"]
    short = tiny.replace(stock={**tiny.stock, ("buns", 0): 3}, slotting={})
    files = wopt.write_result(wopt.solve_batching(short), tmp_path / "week.xlsx")
    late = list(openpyxl.load_workbook(files[0])["late_orders"].values)
    assert late[1:] == [("O1", 1, 2, "It needs 4 boxes of buns by day 2, and only 3 can be in stock.")]
    assert len(files) == 1  # no locations, so no pick lists


def test_a_pick_list_has_the_stops_in_order_a_map_and_no_markup_of_the_users(tiny):
    page = pick_lists_html(wopt.solve_routing(tiny.replace(product_names={"buns": "<script>&"}, name="</title>")))
    assert re.findall(r"<td>([AB]\d)</td>", page) == ["A3", "B3", "A1", "B1", "A3", "B1"]
    assert page.count("<polyline") == 2 and page.count("</title>") == 1
    assert "<script>" not in page and "&lt;script&gt;&amp;" in page


def test_a_failed_write_leaves_every_old_file_whole(tiny, tmp_path, monkeypatch):
    wopt.write_result(wopt.solve_routing(tiny), tmp_path)
    before, write = {file: file.read_bytes() for file in tmp_path.iterdir()}, Path.write_bytes

    def fill_the_disk(path, content):
        write(path, content[:9] if "pick_lists" in path.name else content)
        if "pick_lists" in path.name:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(InputError, match="No space left"):
        wopt.write_result(wopt.solve_routing(tiny, "picker"), tmp_path)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_results_written_into_a_cases_folder_leave_it_as_it_was(tiny, tmp_path):
    before = {file: file.read_bytes() for file in wopt.write_case(tiny, tmp_path)}
    for result in (wopt.solve_slotting(tiny, "popular"), wopt.solve_routing(tiny), wopt.solve_batching(tiny)):
        wopt.write_result(result, tmp_path)
    assert all(file.read_bytes() == content for file, content in before.items())
    assert wopt.read_case(tmp_path).tours == tiny.tours


@pytest.mark.parametrize("locked", ["routes.csv", "picks.csv", "pick_lists.html"])
def test_a_file_that_is_open_elsewhere_leaves_no_mix_of_old_and_new(tiny, tmp_path, monkeypatch, locked):
    wopt.write_result(wopt.solve_routing(tiny), tmp_path)
    before, rename = {file: file.read_bytes() for file in tmp_path.iterdir()}, Path.replace

    def as_on_windows(source, target):
        if locked in (source.name, target.name):
            raise PermissionError(13, "Permission denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match=f"{locked}: it cannot be written.*close it"):
        wopt.write_result(wopt.solve_slotting(tiny, "popular"), tmp_path)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_result_never_replaces_the_export_that_it_came_from(tmp_path, capsys):
    picks = save(tmp_path, {"picks.csv": FLAT})
    with pytest.raises(InputError, match="holds a case"):
        wopt.write_result(wopt.solve_routing(wopt.read_case(picks, depot="0,0")), picks.parent)
    folder = save(tmp_path, {"locations.csv": LOCATIONS, "slotting.csv": PRODUCTS, "orders.csv": ORDERS})
    assert main(["slot", str(folder), "--out", str(folder)]) == 2 and "holds a case" in capsys.readouterr().err
    assert (picks.read_text(), (folder / "slotting.csv").read_text()) == (FLAT, PRODUCTS)


@pytest.mark.slow
def test_a_reader_that_leaves_early_costs_no_file_and_gives_no_traceback(tmp_path):
    command = [sys.executable, "-m", "wopt", "route", str(sample_path("tiny")), "--out", str(tmp_path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        child.stdout.close()
        said = child.stderr.read()
    assert child.returncode == 0 and said.startswith("Saved") and "Error" not in said
    assert (tmp_path / "routes.csv").exists()


def test_a_pick_list_has_each_pick_of_a_shared_bin_and_labels_its_racks(tiny):
    shared = tiny.replace(slotting={**tiny.slotting, "bread": "A3"}, weights={})
    ground, page = pick_lists_html(wopt.solve_routing(shared)).split("<section>")[:2]
    rows = re.findall(r"<td>([AB]\d)</td><td>(\w+)</td>", page)
    assert sorted(rows) == [("A3", "bread"), ("A3", "flour"), ("B1", "wafers"), ("B3", "buns")] and "kg" not in page
    assert set(re.findall(r">(\w+)</text>", ground)) == set(tiny.storage)
