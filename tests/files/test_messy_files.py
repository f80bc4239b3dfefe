"""Each form that an export may take gives the clean case."""

import csv
import io
import re
from datetime import datetime

import openpyxl
import pytest

from wopt import CaseWarning, InputError, read_case

from builders import assert_same_case

pytestmark = pytest.mark.filterwarnings("ignore::wopt.CaseWarning")

CLEAN = {
    "locations": "location,x,y,capacity\ndepot,0,0,\n007,1.5,2,1200\nÁ2,3,4.25,\n",
    "travel_times": "location,depot,007,Á2\ndepot,0,3.5,7\n007,4,0,2\nÁ2,7,2.25,0\n",
    "products": "product,weight,location\nNA,7.5,007\npiña,1.125,Á2\n",
    "orders": "order,pallet,product,quantity,due_day\n01,1,NA,12,1\n01,2,piña,3,1\n2,1,NA,5,5\n",
    "stock": "product,day,quantity\nNA,0,12\nNA,3,1000\npiña,0,3\n",
}


@pytest.fixture
def read(tmp_path):
    def read_files(files, stored_as="utf-8", **options):
        folder = tmp_path / f"case {len(list(tmp_path.iterdir()))}"
        folder.mkdir()
        for name, text in files.items():
            (folder / f"{name}.csv").write_bytes(text.encode(stored_as))
        return read_case(folder, **options)

    return read_files


def each(change):
    return {name: change(text) for name, text in CLEAN.items()}


def edited(**changes):
    """By file, a dict of replacements."""
    files = dict(CLEAN)
    for name, replacements in changes.items():
        for old, new in replacements.items():
            assert old in files[name]
            files[name] = files[name].replace(old, new, 1)
    return files


def renamed(**names):
    def change(text):
        header, rest = text.split("\n", 1)
        return ",".join(names.get(column, column) for column in header.split(",")) + "\n" + rest

    return each(change)


def dated(first, last, opening, arrival):
    due = {"12,1\n": f"12,{first}\n", "3,1\n": f"3,{first}\n", "5,5": f"5,{last}"}
    return edited(orders=due, stock={"NA,3,": f"NA,{arrival},", "NA,0,": f"NA,{opening},"})


SPANISH = {"order": "Pedido", "pallet": "Tarima", "product": "Producto", "quantity": "Cantidad", "weight": "Peso"}
FORMS = {
    "semicolons": each(lambda text: text.replace(",", ";")),
    "tabs": each(lambda text: text.replace(",", "\t")),
    "decimal commas": each(lambda text: text.replace(",", ";").replace(".", ",")),
    "quoted decimal commas": each(lambda text: re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', text)),
    "crlf": each(lambda text: text.replace("\n", "\r\n")),
    "cr": each(lambda text: text.replace("\n", "\r")),
    "no last line end": each(str.rstrip),
    "stray spaces": each(lambda text: text.replace(",", " , ").replace("\n", "\xa0\n ")),
    "letter case": renamed(location="LOCATION", product="Product", due_day="Due Day", x="X"),
    "spanish": renamed(**SPANISH, location="Ubicación", due_day="Fecha de entrega", day="Día"),
    "spanish depot": each(lambda text: text.replace("depot", "Depósito")),
    "spanish file names": dict(
        zip(["Ubicaciones", "tiempos", "productos", "PEDIDOS", "inventario"], CLEAN.values(), strict=True)
    ),
    "usual names": renamed(product="SKU", quantity="Qty", weight="Weight (kg)", order="Order No."),
    "title rows": each(lambda text: "Export, week 12\nsep=,\n\n" + text),
    "blank rows": each(lambda text: text.replace("\n", "\n\n,,\n")),
    "extra columns": each(lambda text: text.replace("\n", ",remark\n")),
    "repeated header": edited(orders={"2,1,NA": "order,pallet,product,quantity,due_day\n2,1,NA"}),
    "whole numbers with a point": edited(orders={"12,1": "12.0,1.0"}, stock={"NA,0": "NA,0.00"}),
    "pallets with a point": edited(orders={"01,2,": "01,2.0,"}),
    "matrix header in other case": edited(travel_times={"location,depot,007,Á2": "FROM,DEPOT,007,á2"}),
    "columns reversed": each(lambda text: "\n".join(",".join(row.split(",")[::-1]) for row in text.splitlines())),
    "thousands": edited(stock={"1000": '"1,000.0"'}, locations={"1200": "1 200"}),
    "ids guarded from Excel": edited(products={",007": ',="007"'}),
    "blank diagonal": edited(travel_times={"\ndepot,0": "\ndepot,", "4,0": "4,-"}),
    "weekdays": dated("Monday", "FRI", "opening", "wed."),
    "spanish weekdays": dated("lunes", "viernes", "0", "Miércoles"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(read, form):
    assert_same_case(read(FORMS[form]), read(CLEAN))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(read, encoding):
    case = read(CLEAN, encoding)
    assert_same_case(case, read(CLEAN))
    assert case.slotting == {"NA": "007", "piña": "Á2"} and case.orders == ("01", "2")


def test_another_encoding_is_named(read):
    assert_same_case(read(CLEAN, "cp850", encoding="cp850"), read(CLEAN))


def test_a_workbook_with_typed_cells(read, tmp_path):
    book = openpyxl.Workbook()
    for name, text in CLEAN.items():
        sheet = book.create_sheet(name.replace("_", " ").title())
        sheet.append(["A title"])
        for row in csv.reader(io.StringIO(text)):
            sheet.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row])
            for cell, typed in zip(sheet[sheet.max_row], row, strict=False):
                cell.number_format = "0" * len(typed) if re.fullmatch(r"0\d+", typed) else "General"
    for row, day in ((3, 2), (4, 2), (5, 6)):
        book["Orders"].cell(row, 5, datetime(2026, 3, day))
    book.save(tmp_path / "case.xlsx")
    assert_same_case(read_case(tmp_path / "case.xlsx", week_start="2026-03-02"), read(CLEAN))


@pytest.mark.parametrize("columns", [{"Ref": "product"}, {"product": "ref"}])
def test_columns_maps_any_other_header(read, columns):
    with pytest.raises(InputError, match=r"no column product.*columns="):
        read(renamed(product="Ref"))
    assert_same_case(read(renamed(product="Ref"), columns=columns), read(CLEAN))


def test_two_likely_columns_are_not_guessed_between(read):
    files = {**CLEAN, "stock": "product,day,units,boxes\nNA,0,240,12\n"}
    with pytest.raises(InputError, match="'units' and 'boxes' could both be the quantity"):
        read(files)
    assert read(files, columns={"boxes": "quantity"}).stock == {("NA", 0): 12}


@pytest.mark.parametrize(
    "days",
    [
        ("2026-03-09", "2026-03-13 17:00", "2026-03-06", "2026-03-11T08:00:00"),
        ("09/03/2026", "13/03/2026", "01/03/2026", "11/03/2026"),
        ("3/9/26", "3/13/26", "3/8/26", "3/11/26"),
        ("46090", "46094.75", "46087", "46092"),
        ("9 de marzo de 2026", "Fri 13-Mar-2026", "0", "11.03.2026"),
    ],
    ids=["iso", "day first", "month first", "serial numbers", "named months"],
)
def test_dates_count_from_the_monday_and_say_so(read, days):
    with pytest.warns(CaseWarning) as said:
        assert_same_case(read(dated(*days), date_order="dmy" if "de" in days[0] else None), read(CLEAN))
    assert re.search("Monday 2026-03-09.*week_start", str(said[-1].message))


def test_a_date_that_reads_two_ways_needs_its_option(read):
    files = dated("02/03/2026", "06/03/2026", "0", "04/03/2026")
    with pytest.raises(
        InputError, match=r"orders.csv, rows 2, 3: 02/03/2026 could be 2 March or 3 February.*date_order"
    ):
        read(files)
    assert_same_case(read(files, date_order="dmy", week_start="2026-03-02"), read(CLEAN))
    with pytest.warns(CaseWarning, match="span a weekend"):
        assert read(files, date_order="mdy", week_start="2026-02-03").due_days == {"01": 1, "2": 121}


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        (dated("13/03/2026", "03/16/2026", "0", "3"), "date_order"),
        (dated("1", "5", "0", "2026-03-04"), "week_start"),
        (dated("Monday", "Sunday", "Saturday", "3"), "before the week or in it"),
        (dated("4608", "5", "0", "3"), "the limit is 366"),
        (dated("31/02/2026", "5", "0", "3"), "a date such as"),
    ],
    ids=range(5),
)
def test_days_that_cannot_be_settled(read, files, complaint):
    with pytest.raises(InputError, match=complaint):
        read(files)


def test_sunday_stock_is_opening_stock_with_a_warning(read):
    with pytest.warns(CaseWarning, match="weekend"):
        assert_same_case(read(dated("Mon", "Fri", "Sunday", "Wed")), read(CLEAN))


@pytest.mark.parametrize(("typed", "mark"), [("1.000", ","), ('"1,000"', ".")])
def test_a_count_that_reads_two_ways_needs_its_option(read, typed, mark):
    files = {name: text for name, text in edited(stock={"1000": typed}).items() if name != "travel_times"}
    files = {name: re.sub(r"(\d)\.(5|25|125)\b", r"\1", text) for name, text in files.items()}
    with pytest.raises(InputError, match=r"stock.csv, row 3: quantity is 1.000, which could be.*decimal="):
        read(files)
    assert read(files, decimal=mark).stock["NA", 3] == 1000


def test_a_weight_that_reads_two_ways_follows_the_rest_of_its_file(read):
    alone = {**CLEAN, "products": "product;weight\nNA;7\npiña;1,125\n"}
    with pytest.raises(InputError, match=r"could be 1125 or 1\.125"):
        read(alone)
    assert read({**alone, "products": alone["products"].replace(";7", ";7,5")}).weights["piña"] == 1.125


def test_an_open_quote_does_not_swallow_rows(read):
    with pytest.raises(InputError, match="row 2: a quote is opened"):
        read({**CLEAN, "products": 'product,weight,name\nNA,7,"big\npiña,1,small\n'})
