"""Weights, bins and stock as exports have them."""

import pytest

import wopt
from wopt import InputError

from exports import FLAT, LOCATIONS, ORDERS, PRODUCTS, WALK, WEIGHTS, tidy_but, walk

DUE = ORDERS.replace("\n", ",2\n").replace("y,2", "y,due_day")


@pytest.mark.parametrize(
    "products",
    [
        "product,weight\nP1,8kg\nP2,4000 g\nP3,500 grams\n",
        "product,weight,Weight UOM\nP1,8,KG\nP2,4,kg\nP3,500,G\n",
        "product,weight,Unit\nP1,0.008,t\nP2,4,kg\nP3,500,g\n",
        "product,Weight (g)\nP1,8000\nP2,4000\nP3,500\n",
        "product,weight_g\nP1,8000\nP2,4000\nP3,500\n",
        "product,weight\n,[g]\nP1,8000\nP2,4000\nP3,0.5 kg\n",
        "product;Gross weight\nP1;8 kg\nP2;4 kg\nP3;0,5 kg\n",
        "product,Weight (g),Weight Unit\nP1,8000,kg\nP2,4000,lb\nP3,500,g\n",
        "product,Variant Grams\nP1,8000\nP2,4000\nP3,500\n",
        "product,Net weight\nP1,8\nP2,4\nP3,0.5\n",
    ],
    ids=range(10),
)
def test_weights_become_kilograms(hear, products):
    assert hear(tidy_but(products=products))[0].weights == WEIGHTS


def test_pounds_are_compared_with_kilograms(hear):
    case, _ = hear(tidy_but(products=PRODUCTS.replace("P1,8", "P1,8 lb").replace("P2,4", "P2,4 kg")))
    assert case.heaviest_first(case.weights) == ["P2", "P1", "P3"]


@pytest.mark.parametrize("missing", ["", "0", "#N/A", "NULL", "-"])
def test_a_product_without_a_weight_is_named_and_picked_last(hear, missing):
    case, said = hear(tidy_but(products=PRODUCTS.replace("P1,8", f"P1,{missing}")))
    assert wopt.solve_routing(case).routes[0].stops == ("L1", "L4", "L3") and "the weight of P1 is missing" in said


def test_without_weights_any_order_will_do_and_none_is_shown(hear):
    case, said = hear(tidy_but(products="product,location\nP1,L3\nP2,L1\nP3,L4\n"))
    assert walk(case) == 18 + 2 and "no weights" in said
    assert "weight" not in wopt.solve_routing(case).tables()["picks"]


def test_weights_that_differ_by_rounding_tie_and_say_so(hear):
    case, said = hear(tidy_but(products=PRODUCTS.replace(",8,", ",4.000000000000001,")))
    assert walk(case) == 18 + 2 and "P1 differs from another only by rounding" in said


def test_the_weight_of_a_whole_line_is_divided(hear):
    by_line = FLAT.replace("2,8,", "2,16,").replace("3,0.5,", "3,1.5,").replace("5,4,", "5,20,")
    case, said = hear({"a.csv": by_line}, depot="0,0")
    assert case.weights == WEIGHTS and "grows with the quantity" in said
    assert hear({"a.csv": by_line.replace("weight", "Total weight (kg)")}, depot="0,0")[0].weights == WEIGHTS
    one_each = by_line.replace("weight", "Weight (total)").rpartition("O2")[0]
    assert hear({"a.csv": one_each}, depot="0,0")[0].weights == WEIGHTS
    with pytest.raises(InputError, match=r"row 5: product 'P2' .* different weights.*line_weight"):
        hear({"a.csv": FLAT.replace("5,4,", "5,7,")}, depot="0,0")


def test_shared_bins_several_bins_and_slots(hear):
    locations = "location,x,y,slots\ndepot,0,0,\nL1,1,0,3\nL2,2,0,\nL3,5,0,\nL4,9,0,0\n"
    case, said = hear(tidy_but(products=PRODUCTS + "P3,0.5,L1\nP1,,L2\n", locations=locations))
    assert case.bins == {"P1": ("L3", "L2"), "P2": ("L1",), "P3": ("L4", "L1")} and said == ""
    assert walk(case) == 4 + 2 and [case.slots_of(name) for name in case.storage] == [3, 1, 1, 0]


@pytest.mark.parametrize(
    "tables",
    [
        {"stock": "SKU,Bin,On hand\nP1,L3,9\nP2,L1,9\nP3,L4,9\nP7,L2,1\n"},
        {"locations": "location,x,y,sku\ndepot,0,0,\nL1,1,0,P2\nL2,2,0,\nL3,5,0,P1\nL4,9,0,P3\n"},
    ],
    ids=["stock", "locations"],
)
def test_another_table_may_say_where_products_lie(hear, tables):
    case, _ = hear(tidy_but(products="product,weight\nP1,8\nP2,4\nP3,0.5\nP7,1\n", **tables), purpose="routing")
    assert walk(case) == WALK


def test_an_empty_bin_is_not_picked_from(hear):
    stock = "SKU,Bin,Qty\nP1,L2,0\nP1,L3,9\nP2,L1,9\nP3,L4,0\n"
    case, said = hear(tidy_but(products="product,weight\nP1,8\nP2,4\nP3,0.5\n", stock=stock), purpose="routing")
    assert walk(case) == WALK and "row 2: this bin is empty" in said


def test_a_capacity_in_kilograms_is_not_one_in_boxes(hear):
    locations = LOCATIONS.replace("\n", ",5\n").replace("y,5", "y,Capacity (kg)")
    case, said = hear(tidy_but(locations=locations))
    assert not case.capacities and "does not count boxes" in said
    unlimited = locations.replace("(kg)", "").replace("L1,1,0,5", "L1,1,0,Unlimited")
    assert "L1" not in hear(tidy_but(locations=unlimited))[0].capacities


def test_cancelled_arrivals_and_subtotals_are_no_stock(hear):
    stock = "SKU,Qty,Status\nP1,2,Open\nP2,5,Open\nP2,9,Cancelled\nP2 Total,14,\nTotal,16,\n"
    assert hear(tidy_but(orders=DUE, stock=stock))[0].stock == {("P1", 0): 2, ("P2", 0): 5}


def test_stock_without_days_opens_the_week(hear):
    case, said = hear(tidy_but(orders=DUE, stock="SKU,Qty\nP1,2\nP2,5\nP2,1\n"))
    assert case.stock == {("P1", 0): 2, ("P2", 0): 6} and "opening stock" in said


def test_balances_are_never_added_up_unasked(hear):
    files = tidy_but(orders=DUE, stock="SKU,Day,Balance\nP2,0,4\nP2,1,3\nP2,2,5\n")
    with pytest.raises(InputError, match=r"balance on hand.*--stock"):
        hear(files)
    assert hear(files, stock="on-hand")[0].stock == {("P2", 0): 4, ("P2", 2): 2}
    assert sum(hear(files, stock="arrivals")[0].stock.values()) == 12
    assert "looks like snapshots" in hear(tidy_but(orders=DUE, stock="SKU,Day,Qty\nP2,0,4\nP2,1,4\n"))[1]


def test_of_dated_balances_the_last_before_the_week_counts(hear):
    stock = "SKU,As of,On hand\nP2,2026-02-20,9\nP2,2026-03-01,4\nP2,2026-02-27,7\n"
    assert hear(tidy_but(orders=DUE, stock=stock), stock="on-hand", week_start="2026-03-02")[0].stock == {("P2", 0): 4}


def test_batching_needs_no_floor(hear):
    stock = "product,day,quantity\nP1,0,2\nP2,0,5\nP3,0,3\nP8,0,1\n"
    for more in ({}, {"locations.csv": LOCATIONS.replace("depot", "dock")}):
        case, said = hear({"orders.csv": DUE, "stock.csv": stock, **more}, purpose="batching")
        assert wopt.solve_batching(case).objective == 1 and "no pick lists" in said and "P8" in said
