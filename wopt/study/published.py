"""The totals of the thesis's tables, to stand beside ours. They come from CPLEX, on the company's own cases."""

from typing import Any

_MODELS = ("slaupr", "slaupr-v2", "slaupr-v3")
# By size: the cases, and each model's plans and proofs. SLAUPR's proofs add up to 93, though the thesis's total is 87.
_TABLE_3_4 = {
    "small": (90, [(90, 60), (90, 72), (90, 72)]),
    "medium-1": (144, [(83, 32), (95, 59), (116, 61)]),
    "medium-2": (75, [(49, 1), (50, 4), (59, 3)]),
    "large": (25, [(5, 0), (7, 0), (4, 0)]),
}
_LATE = ("runs", "proofs", "late")

# By table: the names of the figures, and their values by row. A range is over the thesis's finer rows.
PUBLISHED: dict[str, tuple[tuple[str, ...], dict[Any, tuple[Any, ...]]]] = {
    "3.4": (
        ("runs", "plans", "proofs"),
        {
            (size, model): (cases, *figures)
            for size, (cases, by_model) in _TABLE_3_4.items()
            for model, figures in zip(_MODELS, by_model, strict=True)
        },
    ),
    "3.5": (
        ("optima_known", "optima_found", "saving"),
        {
            ("small", "rgrasp"): (72, 72, "-2 to 0"),
            ("medium-1", "rgrasp"): (61, 53, "-6 to 27"),
            ("medium-2", "rgrasp"): (5, 0, "-8 to 60"),
            ("large", "rgrasp"): (0, 0, "67 to 79"),
        },
    ),
    "3.6": (
        ("saving",),
        {
            (size, model): (saving,)
            for size, savings in {
                "small": ("0 to 6", "0 to 2", "0 to 1"),
                "medium-1": ("1 to 30", "0 to 35", "2 to 26"),
                "medium-2": ("48 to 74", "15 to 36", "16 to 60"),
                "large": ("60 to 76", "72 to 82", "74"),
            }.items()
            for model, saving in zip(_MODELS, savings, strict=True)
        },
    ),
    "3.4.8": (("saving",), {("six-orders", "rgrasp"): (42.8,)}),
    "4.2": (
        _LATE,
        {
            ("small", "ppl"): (162, 162, 20.70),
            ("medium", "ppl"): (162, 162, 19.43),
            ("large", "ppl"): (216, 210, 17.50),
        },
    ),
    "4.3": (
        _LATE,
        {
            ("small", 252, "ppl"): (162, 162, 20.70),
            ("small", 273, "ppl"): (162, 162, 20.70),
            ("medium", 252, "ppl"): (162, 162, 19.43),
            ("medium", 273, "ppl"): (162, 162, 19.43),
            ("large", 252, "ppl"): (216, 213, 17.39),
            ("large", 273, "ppl"): (216, 214, 17.38),
        },
    ),
    "4.4": (
        _LATE,
        {
            ("small", 231, "ppl"): (162, 162, 0.00),
            ("small", 252, "ppl"): (162, 161, 0.56),
            ("medium", 231, "ppl"): (162, 115, 12.25),
            ("medium", 252, "ppl"): (162, 129, 11.82),
            ("large", 231, "ppl"): (216, 181, 6.45),
            ("large", 252, "ppl"): (216, 161, 6.85),
        },
    ),
    "4.5": (
        ("pallets_from", "pallets_to", "stops_from", "stops_to"),
        {"small": (19, 230, 7, 13), "medium": (41, 231, 8, 13), "large": (69, 231, 8, 14)},
    ),
    "4.6": (
        ("walking",),
        {
            ("small", "per"): ("12,048 to 39,340",),
            ("medium", "per"): ("16,896 to 42,884",),
            ("large", "per"): ("27,463 to 45,547",),
        },
    ),
}
