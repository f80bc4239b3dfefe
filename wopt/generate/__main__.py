"""`python -m wopt.generate DIR` writes the sample cases."""

import argparse
from pathlib import Path

from wopt.files import write_case
from wopt.files.saving import csv_bytes, save_files, workbook_bytes
from wopt.generate.capstone import capstone_case, capstone_tables
from wopt.generate.export import export_text
from wopt.generate.samples import sample_cases
from wopt.generate.template import template_tables

parser = argparse.ArgumentParser(description="Write the sample cases, replacing earlier copies of them.")
parser.add_argument("folder", type=Path)
folder = parser.parse_args().folder
for case in sample_cases():
    write_case(case, folder / case.name, overwrite=True)
    print(case)
save_files({folder / "template.xlsx": workbook_bytes(template_tables()), folder / "export.csv": export_text().encode()})
save_files(
    {folder / "capstone" / f"{n}.csv": csv_bytes(table) for n, table in capstone_tables(capstone_case()).items()}
)
