from collections import Counter

import openpyxl
import pytest

import wopt
from wopt import generate
from wopt.files.samples import course_folder
from wopt.files.saving import csv_bytes
from wopt.generate.export import export_text
from wopt.generate.samples import sample_cases
from wopt.generate.template import template_tables
from wopt.slotting import SlottingData


@pytest.mark.parametrize("orders", range(70, 161, 10))
def test_weeks_lie_inside_table_4_1(orders):
    products, lines = {7: ((104, 128), (2612, 3928)), 10: ((128, 140), (3803, 5149)), 13: ((138, 146), (5092, 6157))}[
        min(7 + (orders // 10 - 7) // 3 * 3, 13)
    ]
    table = generate.week(orders, seed=orders).table()
    assert table.order.nunique() == orders
    assert products[0] <= table["product"].nunique() <= products[1]
    assert lines[0] <= len(table.groupby(["order", "product"])) <= lines[1]
    assert table.groupby("order").pallet.nunique().max() <= 37


@pytest.mark.parametrize(("opening", "transit"), [(0.4, 0.6), (0.6, 0.6)])
def test_stock_covers_its_share_of_demand_in_one_to_three_deliveries(opening, transit):
    case = generate.week(30, opening_stock=opening, in_transit=transit)
    for product, demand in case.demand.items():
        arrivals = {day: boxes for (p, day), boxes in case.stock.items() if p == product}
        assert -1e-6 <= arrivals[0] - opening * demand < 1
        assert -1e-6 <= sum(arrivals.values()) - (opening + transit) * demand < 1
        assert len(arrivals) <= 4 and max(arrivals) <= 4


def test_pallets_respect_their_capacity():
    catalogue = generate.bakery_catalogue()
    for tour in generate.week(80).tours:
        limit = catalogue.mixed_pallet[1] if len(tour.boxes) > 1 else catalogue.full_pallet[next(iter(tour.boxes))]
        assert sum(tour.boxes.values()) <= limit


def test_a_seed_fixes_the_orders_whatever_the_stock_and_due_days():
    plain, friday = generate.week(20), generate.week(20, opening_stock=0.6, all_due_last_day=True)
    assert plain.tours == friday.tours != generate.week(20, seed=1).tours
    assert set(friday.due_days.values()) == {5} and set(plain.due_days.values()) == {1, 2, 3, 4, 5}


@pytest.mark.parametrize("options", [{"orders": 0}, {"opening_stock": 40}, {"days": 1}, {"seed": -1}])
def test_bad_week_options_are_refused(options):
    with pytest.raises(wopt.InputError):
        generate.week(**options)


def test_the_suite_matches_tables_3_3_and_3_4():
    suite = generate.slotting_suite()
    counts = Counter((design.size, design.scenario) for design in suite)
    assert list(counts.values()) == [24, 24, 18, 24, 36, 36, 36, 36, 28, 28, 11, 8, 4, 15, 6]
    assert len({design.name for design in suite}) == 334
    table_3_3 = {
        "small": [(10, 16), (4, 4), (1, 16), (2, 4)],
        "medium-1": [(32, 32), (8, 16), (5, 32), (1, 5)],
        "medium-2": [(61, 61), (15, 30), (12, 61), (1, 5)],
        "large": [(121, 185), (30, 30), (25, 104), (1, 6)],
    }
    for design in suite:
        case = design.case()
        sizes = [len(tour.boxes) for tour in case.tours]
        assert {design.requested} == ({sum(sizes)} if design.scenario < 3 else set(sizes))
        assert (len(case.demand) == sum(sizes)) == (design.scenario in (1, 3))
        figures = len(case.storage), design.requested, len(case.demand), len(case.orders)
        assert all(low <= x <= high for x, (low, high) in zip(figures, table_3_3[design.size], strict=True)), design
        assert SlottingData(case).fits[:, 1:].all()


def test_the_bakery_is_as_described(bakery):
    assert Counter(name[0] for name in bakery.storage) == {"A": 60, "B": 54, "C": 42, "D": 29}
    assert len(set(bakery.product_names.values())) == len(bakery.slotting) == 146
    tied = [len({bakery.weights[p] for p in tour.boxes}) < len(tour.boxes) for tour in bakery.tours]
    assert 0.17 < sum(tied) / len(tied) < 0.24


def test_the_saved_samples_are_what_the_generator_makes(tmp_path):
    for case in sample_cases():
        for file in wopt.write_case(case, tmp_path / case.name):
            assert file.read_text() == (course_folder() / "data" / case.name / file.name).read_text(), file.name


def test_the_capstone_tables_are_what_the_generator_makes_and_match_the_week():
    case = wopt.sample("capstone")
    tables, stock = generate.capstone_tables(generate.capstone_case()), Counter()
    for name, table in tables.items():
        assert csv_bytes(table).decode() == (course_folder() / "data" / "capstone" / f"{name}.csv").read_text(), name
    for _, product, day, boxes, _ in tables["lots"][1:]:
        stock[product, day] += boxes
    assert stock == case.stock and tuple(row[0] for row in tables["customers"][1:]) == case.orders


def test_the_saved_template_is_what_the_generator_makes():
    book = openpyxl.load_workbook(course_folder() / "data" / "template.xlsx")
    saved = {sheet.title: [[cell for cell in row if cell is not None] for row in sheet.values] for sheet in book}
    made = {
        name: [[cell for cell in row if cell is not None] for row in rows] for name, rows in template_tables().items()
    }
    assert saved == made


def test_the_saved_export_is_the_generators():
    assert (course_folder() / "data" / "export.csv").read_text("utf-8") == export_text()
