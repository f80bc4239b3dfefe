import os

import pytest

import lab


@pytest.fixture(scope="module")
def browser():
    if lab.CHROMIUM is None:
        (pytest.fail if os.environ.get("WOPT_REQUIRE_BROWSER") else pytest.skip)("there is no Chromium on the PATH")
    with lab.browsing() as browser:
        yield browser


@pytest.fixture(scope="module")
def address(browser, tmp_path_factory):
    with lab.serving(tmp_path_factory.mktemp("course")) as address:
        yield address
