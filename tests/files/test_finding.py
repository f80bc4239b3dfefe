"""Which file and which column become what, and how that is told."""

import json

import pytest

import wopt
from wopt import InputError
from wopt.cli import main

from builders import general_case
from exports import BOXES, FLAT, LOCATIONS, ORDERS, PRODUCTS, TIDY, WALK, boxes, save, tidy_but, walk


@pytest.mark.parametrize(
    "names",
    [
        ("Location.csv", "product.csv", "orders (1).csv"),
        ("wh_locations_2026.csv", "Item Master.txt", "export-orders-w12.tsv"),
        ("a.csv", "b.csv", "c.csv"),
    ],
)
def test_files_are_known_by_a_near_name_or_by_their_columns(hear, names):
    case, said = hear(dict(zip(names, TIDY.values(), strict=True)))
    assert walk(case) == WALK and all(f"{name}: it was read as" in said for name in names)


def test_what_is_not_read_is_named_and_can_be_claimed(hear):
    files = tidy_but(old_stock="product,day,quantity\nP1,0,1\n", products=PRODUCTS.replace("weight", "heft"))
    case, said = hear(files)
    assert case.stock is None and "Not read: old_stock.csv" in said and "not used: heft" in said
    case, said = hear(files, tables={"old_stock": "stock"}, columns={"heft": "ignore"})
    assert case.stock == {("P1", 0): 1} and "old_stock" not in said and "heft" not in said


def test_the_lines_are_the_orders_and_not_their_heads(hear):
    case, said = hear(tidy_but(orders="order,customer\nO1,a\n", order_details=ORDERS))
    assert boxes(case) == BOXES and "Not read: orders.csv" in said


def test_a_location_that_is_the_whole_site_gives_way_to_the_bin(hear):
    case, said = hear({"a.csv": FLAT.replace("\n", ",MAIN\n").replace("y,MAIN", "y,Location")}, depot="0,0")
    assert walk(case) == WALK and "'bin' was read as the location" in said


def test_two_files_of_orders_are_not_chosen_between(hear):
    files = {"monday.csv": FLAT, "tuesday.csv": FLAT.replace("O2", "O3")}
    with pytest.raises(InputError, match=r"monday\.csv and tuesday\.csv both hold the orders"):
        hear(files, depot="0,0")
    assert hear(files, depot="0,0", tables={"tuesday.csv": "orders"})[0].orders == ("O1", "O3")


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"columns": {"Heft": "weight"}}, "'Heft=weight' matches no header"),
        ({"columns": {"orders:weight": "ignore"}}, "'orders:weight=ignore' matches no header"),
        ({"tables": {"stocks": "stock"}}, "matches no file or sheet"),
        ({"columns": {"weight": "heft", "a": "b"}}, "Unknown column 'b'"),
        ({"aisle_gap": 3}, "both gaps"),
        ({"cross_aisles": "0;20"}, "with commas between"),
    ],
)
def test_a_flag_that_matches_nothing_is_an_error(hear, options, complaint):
    with pytest.raises(InputError, match=complaint):
        hear(tidy_but(), **options)


def test_one_header_may_mean_a_different_thing_in_each_file(hear):
    files = {name: "ID," + text.split(",", 1)[1] for name, text in TIDY.items()}
    columns = {"orders:ID": "order", "products.csv:ID": "product", "ubicaciones:ID": "location"}
    assert walk(hear(files, columns=columns)[0]) == WALK


def test_a_flag_for_one_table_leaves_anothers_own_column_alone(hear):
    orders = "ID,Order,Product ID,Qty\nP3,O1,P1,2\nP3,O1,P2,1\nP3,O1,P3,3\nP3,O2,P2,5\n"
    files = tidy_but(orders=orders, products=PRODUCTS.replace("product", "ID"))
    case, said = hear(files, columns={"ID": "product"})
    assert boxes(case) == BOXES and "'Product ID' stays the product" in said
    assert set(hear(files, columns={"orders:ID": "product", "products:ID": "product"})[0].demand) == {"P3"}


def test_a_mapping_the_other_way_round_still_works_for_names_that_are_now_ours(hear):
    files = tidy_but(locations=LOCATIONS.replace("x,y", "aisle,bay"))
    assert walk(hear(files, columns={"x": "aisle", "y": "bay"})[0]) == WALK


def test_check_says_what_was_read(tmp_path, capsys):
    flat = FLAT.replace("\n", ",Ana,2026-13-45\n").replace("y,Ana,2026-13-45", "y,Picker,Ship date") + "Total,,11\n"
    command = ["check", str(save(tmp_path, {"picks.csv": flat})), "--depot", "-1,0"]
    assert main(command) == 2 and "These problems do not stop routing or slotting." in capsys.readouterr().out
    assert main([*command, "--for", "routing"]) == 0
    assert capsys.readouterr().out.startswith(
        "picks.csv: the orders, 4 rows, and 1 left out\n"
        "    columns: order, sku → product, qty → quantity, weight, bin → location, x, y\n"
        "    not needed: Ship date\n"
        "    ignored: Picker\n"
    )
    main([*command, "--for", "routing", "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert answer["read"][0]["columns"]["sku"] == "product" and answer["counts"]["boxes"] == 11


def test_json_has_the_warnings_with_a_plan_and_with_a_refusal(tmp_path, capsys):
    path = str(save(tmp_path, {"picks.csv": FLAT + "R1,P1,-1\n"}))
    for flags, code, message in (([], 2, "--depot"), (["--depot", "0,0"], 0, "")):
        assert main(["slot", path, "--method", "exact", "--json", *flags]) == code
        answer = json.loads(capsys.readouterr().out)
        assert message in answer["message"] and "row 6" in answer["warnings"][0]
    assert (answer["today"], answer["objective"], answer["saving"]) == (WALK, WALK, 0)


def test_a_column_flag_may_be_for_the_file_of_priorities(tmp_path, capsys):
    orders = ORDERS.replace("\n", ",1\n").replace("y,1", "y,due")
    case = save(tmp_path, tidy_but(orders=orders, stock="product,day,quantity\nP1,0,2\nP2,0,5\nP3,0,3\n"))
    priorities = save(tmp_path, {"vip.csv": "Ref,Rank\nO1,3\nO2,2\n"})
    flags = ["--priorities", str(priorities), "--column", "Ref=order", "--column", "Rank=priority", "--json"]
    assert main(["batch", str(case), *flags]) == 0 and json.loads(capsys.readouterr().out)["objective"] == 2


@pytest.mark.filterwarnings("ignore::wopt.CaseWarning")
@pytest.mark.parametrize("seed", range(12))
def test_a_general_case_survives_writing_and_reading(tmp_path, seed):
    case = general_case(seed, weighed=seed % 3 > 0)
    if seed % 2:
        xy = {name: (i % 3, i * 1.5) for i, name in enumerate(case.locations)}
        case = case.replace(xy=xy, cross_aisles=[0, 9], times=wopt.Case.on_points(xy, [0, 9]).times)
    for path in (tmp_path / "folder", tmp_path / "book.xlsx"):
        wopt.write_case(case, path)
        read = wopt.read_case(path)
        same = ("weights", "bins", "slots", "tours", "cross_aisles", "xy", "capacities", "product_capacities")
        assert [getattr(read, name) for name in same] == [getattr(case, name) for name in same]
        assert (read.times == case.times).all() and (tmp_path / "folder" / "travel_times.csv").exists() != seed % 2
