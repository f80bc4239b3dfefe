import json

import pytest

from wopt import InputError
from wopt.study import beside_thesis, read_study, saved_study, tables
from wopt.study.design import design
from wopt.study.report import write_report

# Format 1, spelt out: every later release must open this.
RESULTS = """\
case,method,seed,time_limit,status,objective,bound,seconds,part,size,scenario,locations,orders,products,start_objective,launch,message
a,exact,0,10,optimal,80,80,1,suite,small,1,10,2,4,,1,
a,rgrasp,0,10,feasible,90,,1,suite,small,1,10,2,4,,1,
a,slaupr-v2,0,10,feasible,100,50,10,suite,small,1,10,2,4,,1,Stopped at the time limit.
a,slaupr-v3,0,10,feasible,120,90,10,suite,small,1,10,2,4,,1,Stopped at the time limit.
a,slaupr-v2+start,0,10,feasible,85,50,10,suite,small,1,10,2,4,90,1,Stopped at the time limit.
b,rgrasp,0,10,feasible,70,,1,suite,small,1,10,2,4,,1,
b,slaupr-v2,0,10,unknown,,20,10,suite,small,1,10,2,4,,1,Stopped at the time limit.
b,slaupr-v3,0,10,failed,,,,suite,small,1,10,2,,,1,"Its process crashed, or was killed."
c,today,0,10,optimal,200,200,1,reslotting,week,,185,80,119,,1,
c,search,0,10,feasible,120,,1,reslotting,week,,185,80,119,,1,
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "results.csv").write_text(RESULTS)
    (tmp_path / "study.json").write_text(json.dumps({"format": 1, "study": "slotting", "launches": [{"seed": 0}]}))
    return tmp_path


def test_tables_worked_out_by_hand(folder):
    made = tables(read_study(folder))
    assert made["3.4"].loc["small", 1, "slaupr-v2"].tolist() == [2, 1, 0, 50, 10]
    assert made["3.5"].loc["small", 1, "rgrasp"].tolist() == [2, 1, 0, 1, 1, 10]
    assert made["3.6"].loc["small", 1, "slaupr-v2"].tolist() == [1, 0, 1, 1, 15]
    assert made["3.4.8"].loc["week", "search"].saving == 40
    assert beside_thesis(read_study(folder), "3.4").loc[("small", "slaupr-v2"), "thesis: proofs"] == 72


@pytest.mark.parametrize(
    ("name", "old", "new", "complaint"),
    [
        ("results.csv", "optimal,80", "optimal,eighty", "row 2: objective"),
        ("results.csv", "a,rgrasp,0,", "a,rgrasp,", "row 3"),
        ("results.csv", "case,method", "case;method", "commas"),
        ("study.json", '"format": 1', '"format": 99', "newer version"),
        ("study.json", '"launches"', "", "damaged"),
    ],
)
def test_a_damaged_study_gets_a_clear_error(folder, name, old, new, complaint):
    (folder / name).write_text((folder / name).read_text().replace(old, new))
    with pytest.raises(InputError, match=complaint):
        read_study(folder)


@pytest.mark.parametrize(
    ("name", "ours", "numbers"),
    [
        ("slotting", "search", ["3.4", "3.5", "3.6", "3.4.8"]),
        ("batching", "exact", ["4.2", "4.3", "4.4"]),
        ("routing", "exact", ["4.5", "4.6"]),
    ],
)
def test_a_saved_study_covers_its_design_and_gives_every_table(tmp_path, name, ours, numbers):
    study = saved_study(name)
    rows = study.results
    assert set(rows[rows.method == ours].case) == {entry.name for entry in design(name)}
    assert not rows.duplicated(["case", "method", "seed"]).any() and "failed" not in set(rows.status)
    assert list(tables(study)) == numbers and len(write_report(study, tmp_path)) >= len(numbers)


def test_the_follow_up_agrees_with_the_proven_optima():
    optima = saved_study("slotting").results.query("method == 'exact' and size == 'small'").set_index("case").objective
    rows = saved_study("slotting-small").results.join(optima.rename("optimum"), on="case")
    assert len(rows) == 96 and rows.optimum.notna().all()
    assert not (rows.bound > rows.optimum + 1e-3).any() and not (rows.objective < rows.optimum - 1e-3).any()


@pytest.mark.parametrize("name", ["slotting", "batching", "routing"])
def test_in_a_saved_study_no_bound_exceeds_any_method_s_plan(name):
    rows = saved_study(name).results.query("method not in ('nearest', 'today')")  # these solve other problems
    cases = rows.groupby("case").agg(bound=("bound", "max"), best=("objective", "min")).dropna()
    assert len(cases) > 300 and (cases.bound <= cases.best + 1e-3).all()
