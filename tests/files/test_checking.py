import json
import shutil
import warnings

import numpy as np
import pytest

import wopt
from wopt import InputError, Tour, limits
from wopt.cli import main
from wopt.files.samples import sample_path

from builders import assert_same_case, slotting_case


def write(folder, **files):
    for name, text in files.items():
        (folder / (f"{name}.txt" if name == "floor" else f"{name}.csv")).write_text(text)
    return folder


def test_every_problem_is_listed_at_once_with_its_row(tmp_path, capsys):
    write(
        tmp_path,
        locations="location,x,y\ndock,0,0\nA1,1,0\nA1,2,0\nA2,4,0\n",
        floor="@A.#A",
        travel_times="location,dock,A1,A2\ndock,0,1\nA1,1,0,-2\nA2,1,1,0\n",
        products="product,weight,location\n007,-1,A1\nb,2,A7\nb,1,\n",
        orders="order,product,quantity\nO1,7,\nO1,b,1\n",
    )
    expected = [
        "locations.csv: no location is named depot",
        "travel_times.csv, row 2: it has 3 cells",
        "travel_times.csv, row 3: the time to A2 is -2",
        "locations.csv, row 4: location 'A1' is listed twice",
        "locations.csv, row 5: A2 is walled in",
        "products.csv, row 2: weight is -1",
        "products.csv, row 3: location 'A7' is not among the locations",
        "products.csv, row 4: product 'b' is listed twice",
        "orders.csv, row 2: quantity is empty",
        "orders.csv, row 2: product '7' is not among the products. Correct it (to '007'?)",
    ]
    assert main(["check", str(tmp_path), "--json"]) == 2
    problems = json.loads(capsys.readouterr().out)["problems"]
    assert [problem[: len(start)] for problem, start in zip(problems, expected, strict=True)] == expected
    assert all(". " in problem for problem in problems)  # a cause, and then a remedy
    with pytest.raises(InputError, match="and 5 more"):
        wopt.read_case(tmp_path)


def test_a_clean_case_and_one_that_is_only_odd(tmp_path, tiny, capsys):
    assert main(["check", str(sample_path("tiny"))]) == 0
    assert "0 problems, 0 warnings" in capsys.readouterr().out
    times = tiny.times.copy()
    times[1, 3] = 9
    odd = tiny.replace(times=times, slotting={"flour": "A1"}, stock={}, capacities=dict.fromkeys(tiny.storage, 1))
    wopt.write_case(odd, tmp_path)
    report = wopt.check_case(tmp_path)
    phrases = ["A1 to A3 takes 9, but only 7 by way of A2", "No slotting exists", "Routing needs", "no stock"]
    assert not report.problems and all(phrase in text for phrase, text in zip(phrases, report.warnings, strict=True))


def test_reading_flags_reach_the_reader(tmp_path, capsys):
    orders = "order;Ref;quantity;due_day\nO1;a;1.000;03/02/2026\n"
    write(
        tmp_path, locations="location,x,y\ndepot,0,0\nA,1,1", products="product,weight,location\na,1,A", orders=orders
    )
    assert main(["route", str(tmp_path)]) == 2
    flags = ["--column", "Ref=product", "--decimal", ",", "--date-order", "dmy"]
    assert main(["route", str(tmp_path), *flags]) == main(["check", str(tmp_path), *flags]) == 0
    assert "Warning: Day 1 is taken to be Monday 2026-02-02" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("limit", "complaint"),
    [
        ("LOCATIONS", "each zone"),
        ("ORDER_LINES", "fewer weeks"),
        ("STOPS_A_TOUR", "Split O1 into pallets"),
        ("FLOOR_SQUARES", "more coarsely"),
        ("FILE_BYTES", "Split the case"),
        ("PRODUCTS_BY_PALLETS", "one week at a time"),
        ("PPL_VARIABLES", "Use the method exact"),
        ("PER_STOPS", "Use the method exact"),
        ("SLOTTING_NONZEROS", "Use the method search"),
    ],
)
def test_past_a_limit_the_refusal_says_what_to_do(monkeypatch, limit, complaint):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(InputError, match=complaint):
        case = wopt.sample("tiny")
        wopt.solve_batching(case, "ppl"), wopt.solve_routing(case, "per"), wopt.solve_slotting(case, "layered")


@pytest.mark.parametrize("seed", range(30))
def test_writing_and_reading_loses_nothing(tmp_path, seed):
    rng, case = np.random.default_rng(seed), slotting_case(seed)
    letters = list("0019aNAñ€=+-@'\",;.|<$\\ \t")

    def text(unique):
        return "".join(rng.choice(letters, rng.integers(0, 5))).lstrip() + str(unique)

    place = {name: text(i) if i else name for i, name in enumerate(case.locations)}
    item = {name: text(name) for name in case.weights}
    tours = [
        Tour(text(t.order), text(1) if seed % 2 else None, {item[p]: n for p, n in t.boxes.items()}) for t in case.tours
    ]
    case = wopt.Case(
        locations=place.values(),
        times=case.times / rng.choice([1, 8, 1000]),
        xy={name: tuple(rng.integers(-9999, 9999, 2) / 1000) for name in place.values()} if seed % 3 else {},
        weights={item[p]: rng.integers(1, 9999) / 1000 for p in item},
        product_names={item[p]: text("x") for p in item},
        slotting={item[p]: place[j] for p, j in case.slotting.items()},
        capacities={place[j]: n for j, n in case.capacities.items()},
        product_capacities={(place[j], item[p]): n for (j, p), n in case.product_capacities.items()},
        tours=tours,
        due_days={tour.order: int(rng.integers(1, 30)) for tour in tours},
        stock={(item[p], int(rng.integers(0, 9))): int(rng.integers(0, 5000)) for p in item},
    )
    for path in (tmp_path / "folder", tmp_path / "book.xlsx"):
        wopt.write_case(case, path)
        assert_same_case(wopt.read_case(path), case)


@pytest.mark.parametrize("seed", range(10))
def test_a_damaged_file_gives_a_clear_error_or_a_case_that_solves(tmp_path, tiny, seed):
    rng, refused = np.random.default_rng(seed), 0
    junk = [b"", b"\0", b'"', b",", b";", b"\n", b"-", b"\xff", b"1e999", b"9" * 400, b"/", b"\xc2\xb2", b"nan", b"@"]
    wopt.write_case(tiny.replace(times=tiny.times * 2, product_capacities={("A1", "buns"): 1}), tmp_path / "whole")
    wopt.write_case(tiny, tmp_path / "whole" / "case.xlsx")
    for trial in range(40):
        folder = shutil.copytree(tmp_path / "whole", tmp_path / str(trial))
        file = rng.choice(sorted(folder.iterdir()))
        content = file.read_bytes()
        cut = rng.integers(len(content))
        file.write_bytes(content[:cut] + junk[rng.integers(len(junk))] + content[cut + rng.choice([0, 1, 3, 9999]) :])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", wopt.CaseWarning)
            report = wopt.check_case(file if file.suffix == ".xlsx" else folder)
        refused += report.case is None
        assert all(".csv" in problem or ".txt" in problem or ".xlsx" in problem for problem in report.problems)
        assert report.problems or wopt.solve_slotting(report.case, "popular").status in ("feasible", "infeasible")
    assert refused >= 10
