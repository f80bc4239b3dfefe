import matplotlib
import pytest

import wopt

matplotlib.use("agg")


@pytest.fixture(scope="session")
def tiny():
    return wopt.sample("tiny")


@pytest.fixture(scope="session")
def bakery():
    return wopt.sample("bakery")
