import openpyxl
import pytest

import wopt
from wopt import InputError, Tour, read_case, write_case

from builders import assert_same_case, slotting_case


@pytest.fixture
def folder(tiny, tmp_path):
    write_case(tiny, tmp_path / "case")
    return tmp_path / "case"


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new, 1))


@pytest.mark.parametrize("name", ["case", "case.xlsx"])
@pytest.mark.parametrize("seed", range(6))
def test_a_case_survives_writing_and_reading(tmp_path, tiny, name, seed):
    case = slotting_case(seed) if seed else tiny
    write_case(case, tmp_path / name)
    assert_same_case(read_case(tmp_path / name), case)


@pytest.mark.parametrize("name", ["case", "case.xlsx"])
def test_awkward_text_stays_as_typed(tmp_path, tiny, name):
    ids = ["007", "NA", "=1+1", "'=x", "-5", 'a,"b";c', "piña\n<b>"]
    tours = [Tour(order, "01", dict.fromkeys(ids, 1)) for order in ids]
    case = tiny.replace(weights=dict.fromkeys(ids, 0.1), tours=tours, slotting={}, stock={}, due_days={})
    write_case(case, tmp_path / name)
    assert_same_case(read_case(tmp_path / name), case)


def test_times_come_from_the_matrix_else_the_map_else_the_coordinates(folder):
    assert read_case(folder).time("A2", "B1") == 6
    (folder / "floor.txt").unlink()
    assert read_case(folder).time("A2", "B1") == 2 + 4
    assert read_case(folder).time("A2", "depot") == 4
    names = ["B3", "B2", "B1", "A3", "A2", "A1", "depot"]
    rows = [["location", *names], *([a, *(str(10 * i + j) for j in range(7))] for i, a in enumerate(names))]
    (folder / "travel_times.csv").write_text("\n".join(map(",".join, rows)))
    assert (read_case(folder).time("A2", "B1"), read_case(folder).time("B1", "A2")) == (42, 24)


def test_repeated_lines_add_up(folder):
    edit(folder / "orders.csv", "O2,flour,3,1", "O2,flour,3,1\nO2,flour,4,1")
    assert read_case(folder).tour("O2").boxes["flour"] == 7


@pytest.mark.parametrize(
    ("file", "old", "new", "complaint"),
    [
        ("orders.csv", "O1,bread", "O1,cake", "orders.csv, row 3: product 'cake' is not among"),
        ("orders.csv", "bread,3", "bread,#N/A", "orders.csv, row 3: quantity is #N/A, which marks a missing"),
        ("stock.csv", "flour,0,", "flour,0,-", "stock.csv, row 2: quantity is -"),
        ("orders.csv", "bread,3", "bread,2.5", "orders.csv, row 3: quantity is 2.5, and must be a whole"),
        ("orders.csv", "bread,3,2", "bread,3,4", "orders.csv, row 3: order O1 is due on day 2"),
        ("orders.csv", "bread,3,2", "bread,3,2,9", "orders.csv, row 3: it has more cells"),
        ("orders.csv", "quantity", "heft", "orders.csv, row 1: there is no column quantity"),
        ("products.csv", "bread,6", "bread,inf", "products.csv, row 3: weight is 'inf'"),
        ("products.csv", "bread,6", "bread,6 stone", "products.csv, row 3: weight is in 'stone'"),
        ("products.csv", "bread,6,A1", "bread,6,depot", "products.csv, row 3: the depot stores nothing"),
        ("products.csv", "buns", "flour", "products.csv, row 4: product 'flour' is listed twice"),
        ("locations.csv", "depot", "dock", "locations.csv: no location is named depot"),
        ("locations.csv", "A1,1,4", "A1,0,4", "locations.csv, row 3: x=0, y=4 is a wall"),
        ("floor.txt", "#.........#", "##........#", "locations.csv, row 3: A1 is walled in"),
        ("stock.csv", "flour,0", "flour,soon", "stock.csv, row 2: day is 'soon'"),
    ],
)
def test_errors_name_the_file_the_row_and_the_cause(folder, file, old, new, complaint):
    edit(folder / file, old, new)
    with pytest.raises(InputError, match=complaint):
        read_case(folder)


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        (lambda row: row.rpartition(",")[0], "row 3: it has 6 cells"),
        (lambda row: row.rpartition(",")[0] + ",-1", "row 3: the time to L5 is -1"),
        (lambda row: "", "no row for L1"),
    ],
)
def test_a_damaged_matrix(tmp_path, damage, complaint):
    write_case(slotting_case(0), tmp_path)
    rows = (tmp_path / "travel_times.csv").read_text().splitlines()
    edit(tmp_path / "travel_times.csv", rows[2], damage(rows[2]))
    with pytest.raises(InputError, match=complaint):
        read_case(tmp_path)


def test_a_case_is_overwritten_only_on_request_and_then_wholly(folder, tiny):
    with pytest.raises(InputError, match="already holds a case"):
        write_case(slotting_case(0), folder)
    assert_same_case(read_case(folder), tiny)
    write_case(slotting_case(0), folder, overwrite=True)
    assert_same_case(read_case(folder), slotting_case(0))


def test_results_keep_formulas_as_text_and_spare_a_case(tmp_path, tiny):
    result = wopt.solve_routing(tiny.with_tours([Tour("=SUM(A1)", None, {"flour": 1})]))
    wopt.write_result(result, tmp_path / "out.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx")["routes"]["A2"]
    assert (cell.value, cell.data_type) == ("=SUM(A1)", "s")
    wopt.write_result(result, tmp_path / "out")
    assert "'=SUM(A1),A3,14" in (tmp_path / "out" / "routes.csv").read_text()
    write_case(tiny, tmp_path / "case.xlsx")
    with pytest.raises(InputError, match="holds a case"):
        wopt.write_result(result, tmp_path / "case.xlsx")
