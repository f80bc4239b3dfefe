import io
import zipfile

import pytest

from wopt import InputError
from wopt.files.samples import sample_path
from wopt.plots.style import off_screen
from wopt.widgets.upload import show_upload


def show(files, problem="routing"):
    with off_screen():
        return show_upload([{"name": name, "content": content} for name, content in files.items()], problem, 9, "", "")


def tiny_files():
    return {file.name: file.read_bytes() for file in sample_path("tiny").iterdir()}


def test_csv_files_in_and_a_plan_out():
    view = show({f"../{name}": content for name, content in tiny_files().items()})
    assert "44 s of walking" in view.text
    names = zipfile.ZipFile(io.BytesIO(view.download[1])).namelist()
    assert names == ["routing.xlsx", "routing.png", "routing_pick_lists.html"]


def test_a_workbook_goes_by_its_name():
    assert "Batching of mine" in show({"mine.xlsx": sample_path("template").read_bytes()}, "batching").text


def test_every_problem_is_listed_without_a_path():
    files = tiny_files()
    files["products.csv"] = files["products.csv"].replace(b"bread,6", b"bread,heavy")
    del files["orders.csv"]
    with pytest.raises(InputError, match=r"^products.csv, row 3.*\nyour files: there is no orders.csv"):
        show(files)
