import io
import zipfile
from datetime import UTC, datetime

import pytest

from wopt import InputError, widgets
from wopt.files.samples import sample_path
from wopt.plots.style import off_screen
from wopt.widgets.upload import show_upload

from exports import FLAT


def uploaded(files):
    about = {"type": "", "size": 0, "last_modified": datetime.now(UTC)}
    return [{"name": name, "content": memoryview(content), **about} for name, content in files.items()]


def show(files, problem="routing"):
    with off_screen():
        return show_upload(uploaded(files), problem, 9)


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
    with pytest.raises(InputError, match=r"^your files: there is no orders.csv.*\nproducts.csv, row 3"):
        show(files)


def test_a_column_is_corrected_from_a_list_and_a_failed_file_has_no_plan_beside_it():
    panel = widgets.solve_upload()
    assert panel.floors.scenes and "Download" in panel.caption.value
    panel.controls["problem"].value, panel.controls["depot"].value = "routing", "0,0"
    panel.controls["files"].value = uploaded({"a.csv": FLAT.replace("sku", "<b>Thing</b>").encode()})
    assert "no column product" in panel.status.value and not (
        panel.floors.scenes or panel.picture.value or panel.caption.value
    )
    assert panel.chooser.lists["a.csv", "qty"].value == "quantity"
    panel.chooser.lists["a.csv", "<b>Thing</b>"].value = "product"
    assert "Press" in panel.status.value and "3 products, 2 orders" in panel.notes.value
    panel.button.click()
    assert "28 s of walking" in panel.caption.value
    panel.chooser.lists["a.csv", "weight"].value = "ignore"
    assert not panel.caption.value and "no weights" in panel.notes.value
    panel.button.click()
    assert "20 s of walking" in panel.caption.value
    panel.controls["problem"].value = "batching"
    panel.button.click()
    assert "due_day" in panel.status.value and not (panel.floors.scenes or panel.picture.value or panel.caption.value)
