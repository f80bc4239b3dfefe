"""What was stored with a release opens whole. The files in `format1` were written by that release."""

import json
from pathlib import Path

import pytest

import wopt
from wopt.study import read_study

STORED = Path(__file__).with_name("format1")


@pytest.mark.filterwarnings("ignore::wopt.CaseWarning")
@pytest.mark.parametrize("name", ["mapped", "mapped.xlsx", "awkward", "awkward.xlsx"])
def test_a_case_opens_as_it_was_written(name):
    case = wopt.read_case(STORED / name)
    read = {
        "locations": case.locations,
        "times": case.times.tolist(),
        "tours": [(tour.order, tour.pallet, tour.boxes) for tour in case.tours],
        "floor": case.floor and case.floor.to_text(),
        **{field: list(getattr(case, field).items()) for field in ("weights", "slotting", "due_days", "stock", "xy")},
        **{
            field: list(getattr(case, field).items()) for field in ("capacities", "product_capacities", "product_names")
        },
        "walking": wopt.solve_routing(case).objective,
    }
    assert json.loads(json.dumps(read)) == json.loads((STORED / f"{Path(name).stem}.json").read_text("utf-8"))


def test_a_study_opens():
    study = read_study(STORED / "study")
    assert study.name == "routing" and study.results.method.tolist() == ["exact", "picker"]
    assert study.results.objective.notna().all()
