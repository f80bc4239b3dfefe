"""What a person sees in a sheet and its values do not tell: hidden rows, errors, unsaved formulas and leading zeros."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from wopt.files.sheets.sheet import UNSAVED, Exact

_WORTH_A_LOOK = re.compile(rb"""hidden=["'][1t]|[<:]f[ />]|t=["']e["']""")
_UNIT_FORMAT = re.compile(r'(?:[#0,.]+|General)[\\ ]*" ?(kg|g|lbs?|oz|t)"', re.IGNORECASE)
_FAR_CELL = re.compile(rb'r="[A-Z]{3}\d+"[^>/]*>')
_MOST_CELLS = 10**8  # calamine makes room for the whole rectangle, and aborts the process if there is none


@dataclass
class Marks:
    """Rows and columns count from 0."""

    hidden: set[int] = field(default_factory=set)
    shown: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # top row, column, bottom row
    sprawls: bool = False
    remark: str = ""


def marks_of(workbook: bytes, title: str) -> Marks:
    if not workbook.startswith(b"PK"):
        return _xls(workbook, title)
    archive = zipfile.ZipFile(io.BytesIO(workbook))
    if "content.xml" in archive.namelist():
        return _ods(archive, title)
    if "xl/workbook.xml" in archive.namelist():
        return _xlsx(archive, title)
    return Marks(remark="hidden rows and error values cannot be seen in this format. If it has any, save it as .xlsx.")


def _formatted(number: str | float, code: str) -> str:
    """Shown as 007 where its format is 000, and as 20 kg where that is 0 "kg"."""
    if unit := _UNIT_FORMAT.fullmatch(code):
        return Exact(f"{float(number):.12g} {unit[1]}")
    return Exact(str(int(float(number))).zfill(len(code)) if float(number).is_integer() else number)


def _tells_more(code: str) -> bool:
    return bool(re.fullmatch("00+", code) or _UNIT_FORMAT.fullmatch(code))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _named(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _xlsx(archive: zipfile.ZipFile, title: str) -> Marks:
    from openpyxl.utils.cell import coordinate_to_tuple

    book, links = (ElementTree.fromstring(archive.read(f"xl/{p}")) for p in ("workbook.xml", "_rels/workbook.xml.rels"))
    link = next(_named(sheet)["id"] for sheet in book.iterfind("{*}sheets/*") if sheet.get("name") == title)
    target = next(part.attrib["Target"] for part in links if part.get("Id") == link)
    xml, formats = archive.read(target[1:] if target.startswith("/") else f"xl/{target}"), _formats_by_style(archive)
    marks, zero_formulas, worked_out = Marks(), [], False
    if _FAR_CELL.search(xml):
        far = [coordinate_to_tuple(ref.decode()) for ref in re.findall(rb'r="([A-Z]+\d+)"[^>/]*>', xml)]
        marks.sprawls = max(row for row, _ in far) * max(column for _, column in far) > _MOST_CELLS
    if not (formats or _WORTH_A_LOOK.search(xml)):
        return marks
    number = 0
    for row in _elements(xml, "row"):
        number, column = int(row.get("r", number + 1)), 0
        if row.get("hidden") in ("1", "true"):
            marks.hidden.add(number - 1)
        for cell in row:
            column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
            parts, kind, place = {_local(p.tag): p.text for p in cell}, cell.get("t", "n"), (number - 1, column - 1)
            value = parts.get("v")
            if "f" in parts and not value and (kind != "str" or "v" not in parts):
                marks.shown[place] = UNSAVED
            elif value and kind == "e":
                marks.shown[place] = value
            elif value and kind == "n" and cell.get("s") in formats:
                marks.shown[place] = _formatted(value, formats[cell.attrib["s"]])
            if "f" in parts and value:
                zero_formulas += [place] * (value == "0")
                worked_out |= value != "0"
    # Some writers give every formula the value 0, and ask the spreadsheet to work them out when it opens the file.
    if not worked_out and any(calc.get("fullCalcOnLoad") in ("1", "true") for calc in book.iterfind("{*}calcPr")):
        marks.shown |= dict.fromkeys(zero_formulas, UNSAVED)
    return marks


def _formats_by_style(archive: zipfile.ZipFile) -> dict[str, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {form.get("numFmtId"): form.get("formatCode", "") for form in styles.iterfind("{*}numFmts/*")}
    used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {str(style): code for style, code in enumerate(used) if _tells_more(code)}


def _elements(xml: bytes, tag: str) -> Iterator[Element]:
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if _local(element.tag) == tag:
            yield element
            element.clear()


def _ods(archive: zipfile.ZipFile, title: str) -> Marks:
    marks, number, inside = Marks(), 0, False
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        if _local(element.tag) == "table":
            inside = event == "start" and _named(element).get("name") == title
        elif event == "end" and _local(element.tag) == "table-row":
            number += _ods_row(element, number, marks) if inside else 0
            element.clear()
    return marks


def _ods_row(row: Element, number: int, marks: Marks) -> int:
    """Returns the rows that it stands for."""
    rows, column = range(number, number + int(_named(row).get("number-rows-repeated", 1))), 0
    for cell in row:
        about, text = _named(cell), "".join(cell.itertext()).strip()
        columns = range(column, column := column + int(about.get("number-columns-repeated", 1)))
        if text and _named(row).get("visibility", "visible") != "visible":
            marks.hidden.update(rows)
        if (spanned := int(about.get("number-rows-spanned", 1))) > 1:
            marks.merged.append((number, columns[0], number + spanned - 1))
        if "formula" in about and not text and "value-type" not in about and not len(cell):
            text = UNSAVED
        elif about.get("value-type") != "error" and not re.fullmatch(r"0\d+", text):
            continue
        marks.shown |= {(r, c): text for r in rows for c in columns}
    return len(rows)


def _xls(workbook: bytes, title: str) -> Marks:
    import xlrd

    book = xlrd.open_workbook(file_contents=workbook, formatting_info=True, on_demand=True, logfile=io.StringIO())
    sheet = book.sheet_by_name(title)
    marks = Marks(hidden={row for row, about in sheet.rowinfo_map.items() if about.hidden})
    codes = [getattr(book.format_map.get(style.format_key), "format_str", None) or "" for style in book.xf_list]
    formats = {style: code for style, code in enumerate(codes) if _tells_more(code)}
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                marks.shown[row, column] = xlrd.error_text_from_code.get(cell.value, "#N/A")
            elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in formats:
                marks.shown[row, column] = _formatted(cell.value, formats[cell.xf_index])
    return marks
