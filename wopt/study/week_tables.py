"""Tables 4.2 to 4.6, from the rows of a batching or routing study. Shares are in %."""

import pandas as pd


def late_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Tables 4.2 to 4.4. The means of late and early orders are over the runs with a plan."""
    rows = rows.assign(
        proof=rows.status == "optimal",
        late=100 * rows.objective / rows.orders,
        early=100 * rows.early_orders / rows.orders,
    )
    means = {name: (name, "mean") for name in ("late", "early", "gap", "seconds")}
    counts = {"runs": ("proof", "size"), "plans": ("objective", "count"), "proofs": ("proof", "sum")}
    return rows.groupby([*by, "method"], observed=True).agg(**counts, **means)


def batch_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Table 4.5: the ranges of a day's pallets, and of the stops on its longest pallet. `tied` is (4.25)."""
    days = rows.dropna(subset="pallets").drop_duplicates("case")
    days = days.assign(tied=100 * days.tied_pallets / days.pallets)
    return days.groupby(by, observed=True).agg(
        batches=("pallets", "size"),
        pallets_from=("pallets", "min"),
        pallets_to=("pallets", "max"),
        stops_from=("most_stops", "min"),
        stops_to=("most_stops", "max"),
        tied=("tied", "mean"),
    )


def walk_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Table 4.6: a day's walking in seconds, and what each method walks beyond `exact` on the same batch."""
    exact = rows[rows.method == "exact"].set_index(["case", "seed"]).objective.rename("exact")
    rows = rows.join(exact, on=["case", "seed"])
    rows = rows.assign(
        proof=rows.status == "optimal",
        tied=100 * rows.tied_pallets / rows.pallets,
        over_exact=100 * (rows.objective / rows.exact - 1),
    )
    means = {name: (name, "mean") for name in ("over_exact", "tied", "seconds")}
    counts = {"runs": ("proof", "size"), "proofs": ("proof", "sum")}
    return rows.groupby([*by, "method"], observed=True).agg(**counts, walking=("objective", "mean"), **means)
