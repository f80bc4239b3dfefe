"""Rows that are not picks, and picks that do not say all."""

import re

import pytest

from wopt import InputError

from exports import BOXES, FLAT, ORDERS, PRODUCTS, WALK, WEIGHTS, boxes, tidy_but, walk

HEAD = "order,product,quantity\n"
SAME_ORDERS = {
    "total": (ORDERS + "Total,,11\n", "row 6: it holds a total"),
    "total under product": (ORDERS + ",Grand total:,11\n", "row 6: it holds a total"),
    "total that is stale": (ORDERS + "TOTAL,,99\n", "row 6: it holds a total"),
    "total without a label": (ORDERS + ",,11\n", "row 6: it holds a total"),
    "subtotals": (ORDERS.replace("O2", "O1 Total,,6\nO2") + "O2,Subtotal,5\n", "rows 5, 7: it holds a total"),
    "an order's total": (ORDERS.replace("O2", "O1,Total,6\nO2"), "row 5: it holds a total"),
    "code fence": ("```\n" + ORDERS + "```\n", "row 7: it holds a remark"),
    "padding and wide digits": (ORDERS.replace("P1,2", "P1\0,２"), ""),
    "total with a count": (ORDERS + "Totals:,3 items,11\n", "row 6: it holds a total"),
    "total with a star": (ORDERS + "*,,11\n", "row 6: it holds a total"),
    "subtotal under the order's id": (ORDERS.replace("O2", "O1,,6\nO2"), "row 5: it holds a total"),
    "totals above their groups": (ORDERS.replace("\n", "\nO1 (3),,6\n", 1).replace("O2", "O2 (1),,5\nO2"), "rows 2, 6"),
    "ditto marks": (ORDERS.replace("O1,P2", "〃,P2").replace("O1,P3", "same,P3"), "rows 3, 4: the order is empty"),
    "line numbers called Item": (
        "Sales Order,Item,Material,Qty\nO1,10,P1,2\nO1,20,P2,1\nO1,30,P3,3\nO2,10,P2,5\n",
        "'Material' was read as the product",
    ),
    "a line's status": (
        "order,sku,qty,line status\nO1,P1,9,Void\n,P1,2,\n,P2,1,\n,P3,3,\nO2,P2,5,\n",
        "row 2: line status",
    ),
    "units": (ORDERS.replace("\n", "\n,,pcs\n", 1), "row 2: it holds units"),
    "foreign labels": (ORDERS.replace("\n", "\nAuftrag,Ware,Menge\n", 1), "row 2: it holds labels"),
    "header on two rows": (ORDERS.replace(HEAD, "Order,Item,Picked\nNo,Code,Qty\n"), ""),
    "group headings": (ORDERS.replace(HEAD, "Header,Line,\nOrder,SKU,Qty\n"), ""),
    "page feet": (ORDERS.replace("O2", f"Page 1 of 2\n{HEAD}O2") + "(4 rows affected)\n", "rows 5, 8: it holds a rem"),
    "dashes": (ORDERS.replace("\n", "\n-----,-------,--------\n", 1), "row 2"),
    "id on the first line": (ORDERS.replace("O1,P2", ",P2").replace("O1,P3", ",P3"), "rows 3, 4: the order is empty"),
    "id on its own line": (HEAD + "O1,,\n,P1,2\n,P2,1\n,P3,3\nO2,,\n,P2,5\n", "rows 3 to 5, 7: the order is empty"),
    "return": (ORDERS + "R9,P1,-4\n", "row 6: quantity is negative, so it is a return"),
    "accountants' returns": (ORDERS + "R9,P1,(4)\nO2,P3,1-\n", "rows 6, 7: quantity is negative"),
    "reversal": (ORDERS + "O2,P1,4\nO2,P1,-4\nO1,P1,1\nO1,P1,-1\n", "rows 7, 9: .* taken off"),
    "nothing ordered": (ORDERS + "O2,P1,0\n", "row 6: quantity is 0"),
    "status": (ORDERS.replace("\n", ",open\n").replace("y,open", "y,Line Status") + "O3,P1,1,Cancelled\n", "row 6"),
    "cancelled flag": (
        ORDERS.replace("\n", ",N\n").replace("y,N", "y,Cancelled") + "O3,P1,1,Y\n",
        "row 6: Cancelled marks",
    ),
    "units in cells": (ORDERS.replace(",2\n", ",2 pcs\n").replace(",5\n", ",5EA\n"), ""),
    "mixed units": (ORDERS.replace(",2\n", ",2 pcs\n").replace(",5\n", ",5 boxes\n"), "quantities are in boxes, pcs"),
    "reference in other case": (ORDERS.replace("P3", "p 3"), "took 'p 3' for 'P3'"),
    "code and name in one cell": (ORDERS.replace("P3", "[P3] Wafers"), "for 'P3'"),
    "rounding noise": (ORDERS.replace(",3\n", ",2.9999999999999996\n"), ""),
}


@pytest.mark.parametrize("kind", SAME_ORDERS)
def test_it_reads_as_the_tidy_orders_and_says_what_it_left_out(hear, kind):
    orders, told = SAME_ORDERS[kind]
    case, said = hear(tidy_but(orders=orders))
    assert boxes(case) == BOXES
    assert re.search(told, said) if told else said == ""


@pytest.mark.parametrize(
    ("header", "live", "dead"),
    [
        ("Status", "Open", "90 - Cancelled"),
        ("Financial Status", "paid", "wc-cancelled"),
        ("Estado", "Abierto", "Pedido anulado"),
        ("Status", "Returned to picking", "Customer Return"),
        ("Status", "Cancellation rejected", "Annulé"),
        ("Type", "Sale", "Return"),
        ("Cancelled", "0.0", "1.0"),
        ("Cancelado", "FALSO", "VERDADERO"),
        ("Cancelled at", "", "2026-03-01 10:00"),
        ("Reason for Rejection", "", "Too dear"),
        ("Cancelled", "0", "4"),
    ],
)
def test_a_cancelled_line_however_it_is_marked(hear, header, live, dead):
    orders = ORDERS.replace("\n", f",{live}\n").replace(f"y,{live}", f"y,{header}") + f"O3,P1,4,{dead}\n"
    case, said = hear(tidy_but(orders=orders))
    assert boxes(case) == BOXES and "row 6" in said


def test_a_status_that_is_not_understood_is_kept_and_named(hear):
    case, said = hear(tidy_but(orders=ORDERS.replace("\n", ",Z9\n").replace("y,Z9", "y,Status")))
    assert boxes(case) == BOXES and "whose Status is Z9 were all kept" in said


def test_things_that_are_called_total_are_kept(hear):
    files = tidy_but(products=PRODUCTS + "Total,3,L2\n", orders=ORDERS + "Total,P1,11\nO2,Total,22\nTotal Foods,P2,1\n")
    case, said = hear(files)
    assert boxes(case) == {**BOXES, "O2": {"P2": 5, "Total": 22}, "Total": {"P1": 11}, "Total Foods": {"P2": 1}}
    assert said == ""


@pytest.mark.parametrize("foot", ["Total,12.5,", "Total,,", ",12.5,"])
def test_a_total_among_the_products_is_no_product(hear, foot):
    case, said = hear(tidy_but(products=PRODUCTS + foot))
    assert case.weights == WEIGHTS and "row 5" in said


@pytest.mark.parametrize(
    ("orders", "complaint"),
    [
        (ORDERS.replace("O1,P3", ",P3"), "row 4: order is empty"),  # others repeat their id, so this one is missing
        (ORDERS.replace("O2", "NULL"), "row 5: order is NULL, which marks a missing value"),
        (ORDERS.replace("P3", "#N/A"), "row 4: product is #N/A"),
        (ORDERS.replace("O1", "1,23457E+11").replace("1,23457E+11", '"1,23457E+11"'), r"rows 2 to 4: .*E\+11.*rounded"),
        (ORDERS.replace("P1", "8.4E+12"), r"product is 8\.4E\+12"),
    ],
    ids=range(5),
)
def test_a_line_that_cannot_be_settled_is_refused_or_skipped_on_request(hear, orders, complaint):
    with pytest.raises(InputError, match=f"(?s){complaint}.*--skip-bad-rows"):
        hear(tidy_but(orders=orders))
    case, said = hear(tidy_but(orders=orders), skip_bad_rows=True)
    assert 0 < sum(case.demand.values()) < 11 and "left out, since" in said


def test_ids_that_differ_in_case_stay_apart_until_merged(hear):
    files = tidy_but(orders=ORDERS.replace("O1,P3", "o1,P3"))
    case, said = hear(files)
    assert case.orders == ("O1", "o1", "O2") and "'O1' and 'o1'" in said and "--merge-ids" in said
    assert boxes(hear(files, merge_ids=True)[0]) == BOXES


def test_lost_zeros_are_restored_only_on_request(hear):
    files = tidy_but(products=PRODUCTS.replace("P1", "007"), orders=ORDERS.replace("P1", "7"))
    with pytest.raises(InputError, match="--merge-ids"):
        hear(files)
    assert "007" in hear(files, merge_ids=True)[0].demand


def test_a_walk_needs_no_counts_but_stock_does(hear):
    bare = "order,product\nO1,P1\nO1,P2\nO1,P3\nO2,P2\n"
    for orders, told in (
        (bare, "each line counts as one box"),
        (ORDERS.replace(",3\n", ",2.5\n"), "rounded up"),
        (ORDERS.replace(",3\n", ",3.000\n"), "two ways"),
    ):
        files = tidy_but(orders=orders, stock="product,day,quantity\nP1,0,1\n")
        case, said = hear(files, purpose="routing")
        assert walk(case) == WALK and told in said
        with pytest.raises(InputError, match="quantity"):
            hear(files, purpose="batching")


def test_a_command_reads_only_what_it_needs(hear):
    orders = ORDERS.replace("\n", ",soon\n").replace("y,soon", "y,Due date")
    files = tidy_but(orders=orders, products=PRODUCTS + "P9,heavy,nowhere\n", stock="rubbish", capacities="rubbish")
    case, said = hear(files, purpose="routing")
    assert walk(case) == WALK and "products.csv, row 5: weight is 'heavy'" in said and "soon" not in said
    with pytest.raises(InputError, match="due_day is 'soon'"):
        hear(tidy_but(orders=orders))


def test_one_flat_file_is_a_case_in_its_simple_form(hear):
    case, said = hear({"week 12.csv": FLAT}, depot=(0, 0))
    assert (boxes(case), case.weights, case.slotting) == (BOXES, WEIGHTS, {"P1": "L3", "P2": "L1", "P3": "L4"})
    assert (walk(case), said, case.name) == (WALK, "", "week 12") and not any(t.named_bins for t in case.tours)


def test_a_line_is_picked_where_it_says(hear):
    orders = "order,product,quantity,bin\nO1,P2,1,L4\nO1,P2,2,L2\nO2,P2,1,\nO3,P2,1,NULL\n"
    case, said = hear(tidy_but(orders=orders))
    assert case.tour("O1").lines("P2") == [("L4", 1), ("L2", 2)] and walk(case) == 18 + 2 + 2
    assert case.found_at["P2"] == ("L1", "L4", "L2") and "row 5: location is NULL" in said


def test_a_location_that_is_the_customers_is_no_bin(hear):
    case, said = hear(tidy_but(orders=ORDERS.replace("\n", ",Lima\n").replace("y,Lima", "y,Location")))
    assert walk(case) == WALK and "names none of the locations" in said
