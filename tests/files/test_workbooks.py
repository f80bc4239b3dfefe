"""What a spreadsheet shows and its values do not. The files in `workbooks` are one sheet as LibreOffice saves it."""

import csv
import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from wopt import InputError

from exports import BOXES, FLAT, TIDY, WALK, boxes, heard, walk


def workbook(text, change=lambda sheet: None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(text)):
        book.active.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None for cell in row])
    change(book.active)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_merged_cells_hidden_rows_errors_formulas_and_zeros(suffix):
    path = Path(__file__).with_name("workbooks") / f"untidy.{suffix}"
    case, said = heard(path, depot=(0, 0))
    assert boxes(case) == {"O1": {"007": 2, "P2": 1, "P3": 3}, "O2": {"P2": 5, "P3": 1}}
    for told in (
        "rows 4, 5: order lies in a merged",
        "row 7: hidden",
        "row 5: weight is #N/A",
        "row 8: it holds a tot",
    ):
        assert told in said
    assert "Not read: " + f"untidy.{suffix}, sheet Notes" in said
    assert boxes(heard(path, depot=(0, 0), skip_hidden_rows=True)[0])["O2"] == {"P2": 5}


def test_a_folder_of_workbooks(hear):
    case, said = hear({name.replace("csv", "xlsx"): workbook(text) for name, text in TIDY.items()})
    assert (walk(case), said) == (WALK, "")


def test_a_file_is_known_by_its_content_and_not_by_its_suffix(hear):
    for files in ({"a.xls": FLAT.replace(",", "\t")}, {"a.csv": workbook(FLAT)}):
        assert boxes(hear(files, depot="0,0")[0]) == BOXES
    with pytest.raises(InputError, match="web page"):
        hear({"a.xls": "<html><table><tr><td>order</td></tr></table></html>"})


def test_a_formula_without_a_value_is_refused_where_it_is_needed(hear):
    content = workbook(FLAT.replace("x,y", "x,y,capacity").replace("5,0\n", "5,0,=2*3\n"))
    with pytest.raises(InputError, match="row 2: capacity is a formula whose value was never saved"):
        hear({"a.xlsx": content}, depot="0,0")
    assert walk(hear({"a.xlsx": content}, depot="0,0", purpose="routing")[0]) == WALK


def test_a_writers_stand_in_of_0_is_no_value_either(hear):
    content, zeroed = workbook(FLAT.replace("P1,2,8", "P1,2,=2*4")), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(zeroed, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", old.read(name)))
        assert b"</f><v>0</v>" in new.read("xl/worksheets/sheet1.xml")
    with pytest.raises(InputError, match="weight is a formula"):
        hear({"a.xlsx": zeroed.getvalue()}, depot="0,0")


def test_a_number_too_long_for_a_spreadsheet_is_no_id(hear):
    with pytest.raises(InputError, match="has rounded a long id"):
        hear({"a.xlsx": workbook(FLAT.replace("O2", "123456789012345678"))}, depot="0,0")


def test_a_stray_cell_in_the_far_corner_does_not_exhaust_the_memory(hear):
    with pytest.raises(InputError, match="thousands of columns"):
        hear({"a.xlsx": workbook(FLAT, lambda sheet: sheet.cell(1_000_000, 16_000, "x"))}, depot="0,0")


def test_a_guessed_code_page_is_told_and_one_stray_byte_is_found(hear):
    assert "read as Windows-1252" in hear({"a.csv": FLAT.replace("P1", "piña").encode("cp1252")}, depot="0,0")[1]
    with pytest.raises(InputError, match="row 4: a byte here is not UTF-8"):
        hear({"a.csv": FLAT.replace("P2", "piña").encode().replace(b"P3", b"P\xe93")}, depot="0,0")


def test_a_unit_in_a_cells_format_counts(hear):
    def in_grams(sheet):
        sheet["D4"].value, sheet["D4"].number_format = 500.125, '0.0 "g"'

    assert hear({"a.xlsx": workbook(FLAT, in_grams)}, depot="0,0")[0].weights["P3"] == 0.500125


@pytest.mark.parametrize(("name", "encoding"), [("Печенье", "cp1251"), ("全麦面包", "gbk")])
def test_another_script_is_not_garbled(hear, name, encoding):
    files = {"a.csv": FLAT.replace("P1", name).encode(encoding)}
    with pytest.raises(InputError, match="--encoding"):
        hear(files, depot="0,0")
    assert name in hear(files, depot="0,0", encoding=encoding)[0].weights
