"""Lesson 17: upload a case, solve it, download the plan."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import Any

import ipywidgets as ipw

import wopt
from wopt.errors import InputError
from wopt.files.samples import sample_path
from wopt.files.sheets.workbooks import WORKBOOKS
from wopt.plots.overview import overview
from wopt.plots.style import png
from wopt.widgets.panel import Panel, View

Upload = Sequence[Mapping[str, Any]]  # a name and content for each file
_SECONDS = 20
_SHOWN = 12


def show_upload(files: Upload, problem: str, pallets_per_day: int, decimal: str, date_order: str) -> View:
    with TemporaryDirectory() as folder:
        source = _unpack(files, Path(folder, "your files")) if files else sample_path("template")
        report = wopt.check_case(source, decimal=decimal or None, date_order=date_order or None)
        if report.case is None:
            more = [f"... and {len(report.problems) - _SHOWN} more."] * (len(report.problems) > _SHOWN)
            raise InputError("\n".join([*report.problems[:_SHOWN], *more]).replace(str(source), source.name))
        result = _solve(report.case, problem, pallets_per_day)
        if not result.has_plan:
            raise InputError(result.summary())
        ax, archive = overview(result), io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
            for file in wopt.write_result(result, Path(folder, "plan", f"{problem}.xlsx"), picture=png(ax.figure)):
                packed.write(file, file.name)
    notes = [f"Warning: {text}" for text in report.warnings] if files else ["This is the template. Upload your own."]
    return View(ax, "\n".join([result.summary(), *notes]), download=(f"{problem}.zip", archive.getvalue()))


def solve_upload() -> Panel:
    """Takes one workbook, or a case's CSV files together. They stay on the computer that runs the kernel."""
    narrow = {"layout": {"width": "auto"}}
    controls = {
        "files": ipw.FileUpload(accept=".xlsx,.xlsm,.csv,.tsv,.txt", multiple=True, **narrow),
        "problem": ipw.ToggleButtons(options=["slotting", "routing", "batching"], style={"button_width": "auto"}),
        "pallets_per_day": ipw.BoundedIntText(231, min=1, max=100_000, description="Pallets a day", **narrow),
        "decimal": ipw.Dropdown(options={"detect": "", "1.5": ".", "1,5": ","}, description="Decimals", **narrow),
        "date_order": ipw.Dropdown(
            options={"detect": "", "day first": "dmy", "month first": "mdy"}, description="Dates", **narrow
        ),
    }
    return Panel(show_upload, controls, button="Solve", seconds=_SECONDS)


def _unpack(files: Upload, folder: Path) -> Path:
    folder.mkdir()
    paths = [folder / PureWindowsPath(file["name"]).name for file in files]  # the last part, by either slash
    for path, file in zip(paths, files, strict=True):
        path.write_bytes(file["content"])
    if not any(path.suffix.lower() in WORKBOOKS for path in paths):
        return folder
    if len(paths) > 1:
        raise InputError("Upload one workbook alone, or the case's CSV files together.")
    return paths[0]


def _solve(case: wopt.Case, problem: str, pallets_per_day: int) -> wopt.Result:
    if problem == "batching":
        return wopt.solve_batching(case, pallets_per_day=pallets_per_day, time_limit=_SECONDS)
    if problem == "routing":
        return wopt.solve_routing(case, time_limit=_SECONDS)
    return wopt.solve_slotting(case, iterations=100_000 * len(case.demand), time_limit=_SECONDS)
