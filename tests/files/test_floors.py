"""Depots, coordinates, addresses and travel times as exports have them."""

import re

import numpy as np
import pytest

from wopt import InputError, limits

from exports import FLAT, LOCATIONS, WALK, tidy_but, walk

NAMES = ["depot", "L1", "L2", "L3", "L4"]
TIMES = abs(np.subtract.outer([0, 1, 2, 5, 9], [0, 1, 2, 5, 9])) * 3
GAPS = {"aisle_gap": 4, "bay_gap": 1.5}


@pytest.mark.parametrize("pair", ['"[{}, {}]"', '"({},{})"', "{};{}", "{} {}", "POINT({}.0 {})"])
def test_coordinates_in_one_cell(hear, pair):
    flat = re.sub(r",(\d),0\n", lambda found: f",{pair.format(found[1], 0)}\n", FLAT).replace("x,y", "Coords")
    assert walk(hear({"a.csv": flat}, depot=(0, 0))[0]) == WALK


def test_pairs_are_coordinates_under_any_header_and_name_their_own_locations(hear):
    flat = 'order,sku,qty,Where\nO1,P1,1,"[3, 4.5]"\nO2,P2,1,"[3.0, 4.5]"\n'
    case, _ = hear({"a.csv": flat}, depot=(-1, 0))
    assert case.holders == {"(3, 4.5)": ("P1", "P2")} and walk(case) == 34


def test_lengths_in_several_units_become_metres(hear):
    assert walk(hear(tidy_but(locations=LOCATIONS.replace("L3,5", "L3,500 cm").replace("L4,9", "L4,9 m")))[0]) == WALK


def test_the_depot_is_asked_for_and_may_be_a_location(hear):
    with pytest.raises(InputError, match="--depot X,Y or --depot LOCATION"):
        hear({"a.csv": FLAT})
    at_a_rack, _ = hear({"a.csv": FLAT}, depot="L1")
    assert walk(at_a_rack) == 24 and "L1" in at_a_rack.storage
    at_a_dock, said = hear(tidy_but(locations=LOCATIONS.replace("depot", "Dock 1")), depot="dock 1")
    assert walk(at_a_dock) == WALK and "Dock 1" not in at_a_dock.storage and "nothing will be stored" in said
    assert "was replaced" in hear(tidy_but(), depot=(1, 0))[1]
    with pytest.raises(InputError, match="--depot L9 is neither"):
        hear(tidy_but(), depot="L9")


def test_a_location_with_two_places_or_none(hear):
    with pytest.raises(InputError, match="row 5: location 'L1' is listed twice, with different coordinates"):
        hear({"a.csv": FLAT.replace("5,4,L1,1", "5,4,L1,7")}, depot="0,0")
    with pytest.raises(InputError, match="row 5: L3 has no coordinates, and an order needs it"):
        hear(tidy_but(locations=LOCATIONS.replace("L3,5,0", "L3,,")))
    case, said = hear(tidy_but(locations=LOCATIONS + "Returns,,\n"))
    assert "Returns" not in case.locations and "Returns has no coordinates" in said


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("B-02-1", "D-10-3"),
        ("b.2.A", "d.10.C"),
        ("03-02-01", "05-10-01"),
        ("A03-B02-L1", "A05-B10-L2"),
        ("B02", "D10"),
        ("B02-1", "D10-2"),
        ("Y 2", "AA 10"),
        ("WH/Stock/B-02-1", "WH/Stock/D-10-1"),
        ("Z1-B-02-1", "Z1-D-10-4"),
    ],
)
def test_addresses(hear, first, second):
    files = {"a.csv": f"order,sku,qty,kg,location\nO1,P1,1,1,{first}\nO1,P2,1,1,{second}\n"}
    case, said = hear(files, **GAPS)
    assert case.xy == {"depot": (0, 0), first: (0, 3), second: (8, 15)} and "was read as aisle" in said
    assert (walk(case), walk(hear(files, cross_aisles=[0, 18], **GAPS)[0])) == (46, 3 + 26 + 23)
    with pytest.raises(InputError, match="--aisle-gap D --bay-gap D"):
        hear(files)


def test_aisle_and_bay_columns_with_levels_that_cost_nothing(hear):
    flat = "order,sku,qty,kg,Aisle,Bay,Level\nO1,P1,1,2,7,2,1\nO1,P2,1,1,7,2,4\nO1,P3,1,1,9,1,1\n"
    case, _ = hear({"a.csv": flat}, **GAPS)
    assert case.time("7-2-1", "7-2-4") == 0 and case.xy["9-1-1"] == (8, 1.5)
    assert hear({"a.csv": flat.replace("Level", "Bin")}, **GAPS)[0].xy == case.xy


def test_a_dock_among_addresses_is_left_out(hear):
    case, said = hear(
        tidy_but(locations="location\nA-01\nB-02\nDOCK-01\n", products="product,bin\nP1,A-01\nP2,B-02\nP3,A-01\n"),
        **GAPS,
    )
    assert case.storage == ("A-01", "B-02") and "DOCK-01 is no address" in said


def test_the_depot_may_be_an_address_that_holds_nothing(hear):
    case, _ = hear({"a.csv": "order,sku,qty,bin\nO1,P1,1,C-04-1\n"}, depot="B-02-1", **GAPS)
    assert case.xy == {"depot": (0, 3), "C-04-1": (4, 6)}


@pytest.mark.parametrize(
    ("names", "complaint"),
    [(("A1119504", "A0721204"), "cannot be read as addresses"), (("A01-1-1", "B01-1-1"), "do not count up")],
)
def test_addresses_that_could_mean_anything_are_refused(hear, names, complaint):
    with pytest.raises(InputError, match=complaint):
        hear({"a.csv": "order,sku,qty,location\nO1,P1,1,{}\nO1,P2,1,{}\n".format(*names)}, **GAPS)


def square(keep=lambda i, j: True, blank=""):
    rows = [[name, *(str(t) if keep(i, j) else blank for j, t in enumerate(TIMES[i]))] for i, name in enumerate(NAMES)]
    return "\n".join(map(",".join, [["", *NAMES], *rows]))


def pairs(header, keep=lambda i, j: True, by=1):
    return header + "".join(f"\n{NAMES[i]},{NAMES[j]},{t / by:g}" for (i, j), t in np.ndenumerate(TIMES) if keep(i, j))


MATRICES = {
    "square": square(),
    "upper triangle": square(lambda i, j: i < j),
    "ragged lower triangle": re.sub(",+(\n|$)", r"\1", square(lambda i, j: i >= j)),
    "triangle with dashes": square(lambda i, j: i > j, "-"),
    "triangle with zeros": square(lambda i, j: i < j, "0"),
    "pairs": pairs("From,To,Seconds"),
    "pairs one way": pairs("Origin,Destination,Distance (m)", lambda i, j: i > j),
    "pairs in minutes": pairs("From location,To location,Time (min)", by=60),
    "pairs by the clock": re.sub(r",(\d+)(?=\n|$)", lambda time: f",0:00:{int(time[1]):02}", pairs("from,to,time")),
    "pairs with a total": pairs("from,to,time") + f"\nTotal,,{TIMES.sum()}",
}


@pytest.mark.parametrize("form", MATRICES)
@pytest.mark.parametrize("listed", [True, False])
def test_travel_times(hear, form, listed):
    case, said = hear(tidy_but(travel_times=MATRICES[form], locations=LOCATIONS * listed))
    assert np.array_equal(case.times_between(NAMES), TIMES)
    assert ("the same both ways" in said) == ("triangle" in form or "one way" in form)


def test_gaps_in_travel_times_are_refused(hear):
    with pytest.raises(InputError, match="no time between L1 and L3"):
        hear(tidy_but(travel_times=pairs("from,to,time", lambda i, j: {i, j} != {1, 3})))
    with pytest.raises(InputError, match="row 3: the time to L3 is empty"):
        hear(tidy_but(travel_times=square(lambda i, j: (i, j) != (1, 3))))


def test_a_matrix_may_call_the_depot_something_else(hear):
    files = tidy_but(travel_times=square().replace("depot", "Gate"), locations="")
    assert walk(hear(files, depot="Gate")[0]) == 3 * WALK


def test_a_flag_that_would_change_nothing_is_refused(hear):
    with pytest.raises(InputError, match="would change nothing"):
        hear(tidy_but(travel_times=square()), cross_aisles=[0])


def test_routing_keeps_to_the_limit_by_leaving_out_idle_locations(hear, monkeypatch):
    monkeypatch.setattr(limits, "LOCATIONS", 3)
    case, said = hear(tidy_but(), purpose="routing")
    assert walk(case) == WALK and "only those of orders" in said
