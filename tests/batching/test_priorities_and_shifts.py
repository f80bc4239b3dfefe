import json
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from wopt import (
    InputError,
    PlanError,
    Shifts,
    generate,
    read_priorities,
    solve_batching,
    verify_batching,
    write_case,
)
from wopt.batching.packing import share_out
from wopt.batching.shortages import shortages_of
from wopt.cli import main

from builders import random_times, small_week, week_of
from oracles import valid_weeks

RIVALS = week_of({"A": [{"a": 2}], "B": [{"a": 1}], "C": [{"a": 1}]}, dict.fromkeys("ABC", 1), {("a", 0): 2})


def with_a_floor(week, seed=0):
    goods = list(week.weights)
    times = random_times(np.random.default_rng(seed), len(goods) + 1)
    return week.replace(locations=("depot", *goods), times=times, slotting={p: p for p in goods})


def fits(seconds, pickers, shift):
    shares = product(range(pickers), repeat=len(seconds))
    return not seconds or any(np.bincount(share, seconds).max() <= shift for share in shares)


@pytest.mark.parametrize("method", ["exact", "ppl"])
@pytest.mark.parametrize("seed", range(16))
def test_priorities_agree_with_enumeration(method, seed):
    case, rng = small_week(seed), np.random.default_rng(seed)
    weights = rng.integers(1, 6, 4) if seed % 2 else rng.uniform(0.1, 3, 4)
    priorities = dict(zip(case.orders, weights.tolist(), strict=True))
    best = min(sum(w for w, days in zip(weights, plan, strict=True) if not days) for plan in valid_weeks(case, 2))
    result = solve_batching(case, method, pallets_per_day=2, priorities=priorities)
    assert result.status == "optimal" and result.objective == pytest.approx(best)


def test_one_important_order_can_outweigh_two():
    assert solve_batching(RIVALS).late_orders == ("A",)
    result = solve_batching(RIVALS, priorities={"A": 2.5})
    assert (result.late_orders, result.objective) == (("B", "C"), 2)
    assert "priorities that add up to 2" in result.summary()
    assert result.tables()["deliveries"].priority.tolist() == [2.5, 1, 1]
    with pytest.raises(PlanError, match="claims to cost"):
        verify_batching(RIVALS, replace(result, details={"priorities": {"B": 4}}), 231)


@pytest.mark.parametrize("priorities", [{"Z": 2}, {"A": 0}, {"A": -1}, {"A": float("nan")}, {"A": "high"}, {"A": 1e9}])
def test_bad_priorities_are_refused(priorities):
    with pytest.raises(InputError, match="priority"):
        solve_batching(RIVALS, priorities=priorities)


@pytest.mark.parametrize("seed", range(30))
def test_shifts_agree_with_enumeration(seed):
    case = with_a_floor(small_week(seed, days=2), seed)
    case = case.replace(stock={key: 3 * boxes for key, boxes in case.stock.items()})
    shift = 60 + 10 * (seed % 5)
    shifts = Shifts(2, shift / 3600, seconds_per_pallet=5, seconds_per_box=3)
    # All weights tie, and a pallet has two stops at most, so either direction is as short.
    seconds = {tour: case.walk_time(tour.boxes) + 5 + 3 * sum(tour.boxes.values()) for tour in case.tours}

    def workable(plan):
        picks = [pick for order in plan if order for pick in order]
        return all(fits([seconds[tour] for tour, day in picks if day == today], 2, shift) for today in (1, 2))

    best = min(plan.count(None) for plan in valid_weeks(case, 99) if workable(plan))
    result = solve_batching(case, shifts=shifts)
    assert (result.status, result.objective) == ("optimal", best)


def week_of_lengths(*lengths):
    """A box takes a second, and nothing else takes any time."""
    book = {f"O{n}": [{"a": length}] for n, length in enumerate(lengths)}
    week = week_of(book, dict.fromkeys(book, 1), {("a", 0): 1000})
    return week.replace(locations=("depot", "L"), times=np.zeros((2, 2)), slotting={"a": "L"})


TWO_SHORT_SHIFTS = Shifts(2, 10 / 3600, seconds_per_pallet=0, seconds_per_box=1)


def test_pooled_time_is_not_enough_when_pallets_cannot_be_shared():
    result = solve_batching(week_of_lengths(6, 6, 6), shifts=TWO_SHORT_SHIFTS)
    assert (result.status, result.objective, result.details["stages"][-1]) == ("optimal", 1, "full model")


def test_a_pallet_longer_than_a_shift_is_named_as_the_cause():
    result = solve_batching(week_of_lengths(11, 2), shifts=TWO_SHORT_SHIFTS)
    assert result.status == "optimal" and "11 seconds, more than a shift" in result.details["causes"]["O0"]


def test_a_shortage_of_time_is_told_in_seconds():
    result = solve_batching(week_of_lengths(9, 9, 8), shifts=TWO_SHORT_SHIFTS, priorities={"O0": 2, "O1": 2})
    assert "needs 8 seconds" in result.details["causes"]["O2"]
    assert shortages_of(result, "O2") == [(None, 1, 8, 2)]


def test_verify_rejects_overtime_and_missing_pickers_or_routes():
    case = week_of_lengths(6, 6)
    result = solve_batching(case, shifts=TWO_SHORT_SHIFTS)
    broken = {
        "picker 1 works": replace(result, details={"pickers": dict.fromkeys(result.details["pickers"], 1)}),
        "has no picker": replace(result, details={"pickers": dict.fromkeys(result.details["pickers"], 3)}),
        "no route": replace(result, routes=result.routes[:1]),
    }
    for complaint, plan in broken.items():
        with pytest.raises(PlanError, match=complaint):
            verify_batching(case, plan, TWO_SHORT_SHIFTS)


@pytest.mark.parametrize("seed", range(20))
def test_sharing_out_never_overfills_a_shift(seed):
    rng = np.random.default_rng(seed)
    seconds = rng.integers(0, 40, 25)
    shift = seconds.sum() // 4 + seed % 5 - 1
    picker_of = share_out(seconds, 4, int(shift))
    assert np.bincount(picker_of, seconds)[1:].max() <= shift
    assert picker_of.all() or seconds.sum() > 4 * shift - 4


def test_sharing_out_packs_what_an_even_spread_cannot():
    assert share_out(np.array([3, 3, 2, 2, 2]), 2, 6).tolist() == [1, 1, 2, 2, 2]


def test_a_full_size_week_with_too_few_pickers():
    result = solve_batching(generate.week(80, all_due_last_day=True), shifts=Shifts(6), iterations=1000)
    shifts = result.tables()["shifts"]
    assert result.status == "optimal" and result.objective > 0
    assert shifts.hours.max() <= 8 and shifts.pallets.nunique() > 1


@pytest.mark.parametrize(
    "call",
    [
        lambda: Shifts(0),
        lambda: Shifts(hours=25),
        lambda: Shifts(seconds_per_box=-1),
        lambda: solve_batching(week_of_lengths(1), shifts=8),
        lambda: solve_batching(week_of_lengths(1), "ppl", shifts=Shifts()),
        lambda: solve_batching(week_of_lengths(1), shifts=Shifts(), pallets_per_day=5),
        lambda: solve_batching(RIVALS, shifts=Shifts()),  # its products have no locations
    ],
)
def test_bad_shifts_are_refused(call):
    with pytest.raises(InputError):
        call()


def test_priorities_are_read_like_any_table(tmp_path):
    (tmp_path / "p.csv").write_text("Clientes\n\nPedido;Prioridad\nA;2,5\nA;2,5\nB;\nC;3\n", "utf-16")
    assert read_priorities(tmp_path / "p.csv", RIVALS) == {"A": 2.5, "C": 3}
    (tmp_path / "orders.csv").write_text("order,product,quantity,Rank\nA,a,2,4\n")
    assert read_priorities(tmp_path, RIVALS, columns={"Rank": "priority"}) == {"A": 4}


def test_every_bad_row_of_priorities_is_named(tmp_path):
    (tmp_path / "p.csv").write_text("order,priority\nA,2\nA,3\nZ,1\nB,high\nC,0\n")
    with pytest.raises(InputError) as error:
        read_priorities(tmp_path / "p.csv", RIVALS)
    assert [line.split(":")[0] for line in str(error.value).splitlines()] == [f"p.csv, row {n}" for n in (3, 4, 5, 6)]


def test_the_command_takes_priorities_and_shifts(tmp_path, capsys):
    write_case(week_of_lengths(6, 6, 6), tmp_path / "case")
    (tmp_path / "p.csv").write_text("order,priority\nO1,3\nO2,2\n")
    flags = ["--pickers", "2", "--shift-hours", "0.1", "--seconds-per-box", "1", "--priorities", f"{tmp_path}/p.csv"]
    assert main(["batch", f"{tmp_path}/case", *flags, "--json", "--out", f"{tmp_path}/plan"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert list(answer["late_orders"]) == ["O0"] and {row["picker"] for row in answer["schedule"]} == {1, 2}
    assert "Day 1 · Picker 2 · Order" in (tmp_path / "plan" / "pick_lists.html").read_text("utf-8")
    assert (tmp_path / "plan" / "shifts.csv").exists()
