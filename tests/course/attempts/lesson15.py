import numpy as np
import pandas as pd
from scipy import stats


def ratios(costs):
    return pd.DataFrame(costs).div(pd.DataFrame(costs).min(axis=1), axis=0)


def student(values, level=0.95):
    return stats.t.interval(level, len(values) - 1, np.mean(values), stats.sem(values))


def means(values, groups):
    return pd.Series(values).groupby(groups).mean()


WRONG = {
    "15.1": [
        (lambda costs, factor: 0.5, "Return a share"),
        (lambda costs, factor: (ratios(costs) < factor).mean(), "Count its rows"),
        (lambda costs, factor: (ratios(costs) <= factor).sum() / ratios(costs).count(), "Count its rows"),
        (lambda costs, factor: (ratios(costs).dropna(how="all") <= factor).mean(), "Count its rows"),
    ],
    "15.2": [
        (lambda values, strata, sizes: values.mean(), "is too"),
        (lambda values, strata, sizes: np.average(values, weights=sizes[strata]), "is too"),
    ],
    "15.3": [
        (lambda values, groups: student(values), "too narrow"),
        (lambda values, groups: student(means(values, groups), 0.8), "too narrow"),
        (lambda values, groups: np.percentile(means(values, groups), [2.5, 97.5]), "too wide"),
    ],
}
ALSO_RIGHT = {
    "15.1": [lambda costs, factor: (ratios(costs) <= factor).mean()],
    "15.3": [lambda values, groups: student(means(values, groups))],
}
