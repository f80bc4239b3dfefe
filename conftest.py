import matplotlib
import pytest

import wopt
from wopt.slotting.precompile import precompile

matplotlib.use("agg")


@pytest.fixture(scope="session")
def tiny():
    return wopt.sample("tiny")


@pytest.fixture(scope="session")
def bakery():
    return wopt.sample("bakery")


def pytest_collection_finish(session):
    # A first compile prints a message, which nbval would take for a changed output.
    if any(item.path.suffix == ".ipynb" for item in session.items):
        precompile()
