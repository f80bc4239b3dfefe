"""Lesson 17: upload a case, see what was read, solve it, download the plan."""

import io
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from html import escape
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import Any

import ipywidgets as ipw

import wopt
from wopt.errors import InputError
from wopt.files.checking import Report
from wopt.files.samples import sample_path
from wopt.files.sheets.sources import SUFFIXES
from wopt.plots.overview import overview
from wopt.plots.style import png
from wopt.slotting import against_today
from wopt.widgets.column_chooser import ColumnChooser
from wopt.widgets.floor.scene import Scene
from wopt.widgets.floor.storage import busy_scenes
from wopt.widgets.floor.walks import traffic_scene
from wopt.widgets.panel import CONTROLS_ROW, Panel
from wopt.widgets.view import View
from wopt.wording import count, number

Upload = Sequence[Mapping[str, Any]]  # a name and content for each file
_SECONDS = 20
_SHOWN = 12
_NOTES = (
    '<div class="tex2jax_ignore mathjax_ignore" style="line-height: 1.35; max-height: 10em; overflow: auto">{}</div>'
)


def read_upload(files: Upload, problem: str, **options: Any) -> Report:
    """The options are those of `read_case`, and an empty one is left out."""
    with _unpacked(files) as source:
        try:
            report = wopt.check_case(source, purpose=problem, **{name: v for name, v in options.items() if v})
        except InputError as error:
            report = Report(None, (str(error),), ())
    return replace(report, problems=tuple(text.replace(str(source), source.name) for text in report.problems))


def show_upload(files: Upload, problem: str, pallets_per_day: int, **options: Any) -> View:
    report = read_upload(files, problem, **options)
    if report.case is None:
        raise InputError(_first(report.problems))
    result = _solve(report.case, problem, pallets_per_day)
    if not result.has_plan:
        raise InputError(result.summary())
    ax, archive = overview(result), io.BytesIO()
    with TemporaryDirectory() as folder, zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        for file in wopt.write_result(result, Path(folder, f"{problem}.xlsx"), picture=png(ax.figure)):
            packed.write(file, file.name)
    text = result.summary() + "\nThis is the template. Upload your own." * (not files)
    return View(ax, text, download=(f"{problem}.zip", archive.getvalue()), scenes=_scenes(result))


def _scenes(result: wopt.Result) -> list[Scene]:
    """None for a week, whose picture is a calendar."""
    walking = f"{number(result.objective or 0)} s"
    if result.problem == "routing":
        return [traffic_scene(result, f"{count(len(result.routes), 'tour')} in {walking}").at(height=260)]
    if result.problem == "batching":
        return []
    today = {} if result.saving is None else {f"Today: {number(result.details['today'])} s": None}
    return [
        scene.at(height=260) for scene in busy_scenes(result.case, {**today, f"Planned: {walking}": result.assignment})
    ]


class UploadPanel(Panel):
    """Every change reads the files again and takes the plan away, so a plan on show is always that of the files."""

    def __init__(self, main: Mapping[str, Any], floor: Mapping[str, Any], rare: Mapping[str, Any]) -> None:
        self.chooser, self.notes = ColumnChooser(self._read), ipw.HTML()
        super().__init__(show_upload, {**main, **floor, **rare}, button="Solve", seconds=_SECONDS)
        more = ipw.Accordion([ipw.HBox(list(rare.values()), layout=CONTROLS_ROW)])
        more.set_title(0, "More options")
        top = ipw.HBox([*main.values(), self.button, self._bar], layout=CONTROLS_ROW)
        settings = [top, ipw.HBox(list(floor.values()), layout=CONTROLS_ROW), more]
        self.children = [*settings, self.chooser, self.status, self.notes, self.caption, self.floors, self.picture]

    @property
    def values(self) -> dict[str, Any]:
        files = self.controls["files"].value
        if isinstance(files, dict):  # as ipywidgets 7 has them
            files = [{"name": name, "content": file["content"]} for name, file in files.items()]
        return {**super().values, "files": files, "columns": self.chooser.columns, "tables": self.chooser.tables}

    def _changed(self, change: Any) -> None:
        if change["owner"] is self.controls["files"]:
            self.chooser.forget()
        if not self._held:
            self._read()

    def _read(self) -> None:
        self.clear()
        self.status.value, self.notes.value = "Reading …", ""
        with self._telling():
            report = read_upload(**{name: v for name, v in self.values.items() if name != "pallets_per_day"})
            self.chooser.show(report)
            lines = [report.sizes(), *(f"Warning: {text}" for text in report.warnings)]
            self.notes.value = _NOTES.format("<br>".join(map(escape, filter(None, lines))))
            if report.problems:
                raise InputError(_first(report.problems))
            self.status.value = "Press “Solve” to update."

    def _complain(self, sentence: str) -> None:
        self.clear()
        super()._complain(sentence)


def solve_upload() -> Panel:
    """Takes one file of order lines, a workbook, or a case's files together. They stay on the kernel's computer."""

    def text(label: str, example: str, width: int) -> Any:
        return ipw.Text(description=label, placeholder=example, layout={"width": f"{width}em"})

    def choice(label: str, options: dict[str, str]) -> Any:
        return ipw.Dropdown(options={"detect": "", **options}, description=label, layout={"width": "auto"})

    def switch(label: str) -> Any:
        return ipw.Checkbox(description=label, indent=False, layout={"width": "auto"})

    main = {
        "files": ipw.FileUpload(accept=",".join(SUFFIXES), multiple=True, layout={"width": "auto"}),
        "problem": ipw.ToggleButtons(options=["slotting", "routing", "batching"], style={"button_width": "auto"}),
    }
    floor = {
        "depot": text("Depot", "X,Y or a location", 15),
        "aisle_gap": text("Aisle gap", "", 9),
        "bay_gap": text("Bay gap", "", 9),
        "cross_aisles": text("Cross-aisles", "Y,Y", 14),
    }
    rare = {
        "pallets_per_day": ipw.BoundedIntText(
            231, min=1, max=100_000, description="Pallets a day", layout={"width": "auto"}
        ),
        "decimal": choice("Decimals", {"1.5": ".", "1,5": ","}),
        "date_order": choice("Dates", {"day first": "dmy", "month first": "mdy"}),
        "stock": choice("Stock", {"arrivals": "arrivals", "on hand": "on-hand"}),
        "week_start": text("Week start", "YYYY-MM-DD", 15),
        "encoding": text("Encoding", "", 12),
        "merge_ids": switch("Merge ids"),
        "skip_hidden_rows": switch("Skip hidden rows"),
        "skip_bad_rows": switch("Skip bad rows"),
    }
    return UploadPanel(main, floor, rare)


def _first(problems: Sequence[str]) -> str:
    return "\n".join([*problems[:_SHOWN], *[f"... and {len(problems) - _SHOWN} more."] * (len(problems) > _SHOWN)])


@contextmanager
def _unpacked(files: Upload) -> Iterator[Path]:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "your files")
        folder.mkdir()
        paths = [folder / PureWindowsPath(file["name"]).name for file in files]  # the last part, by either slash
        for path, file in zip(paths, files, strict=True):
            path.write_bytes(file["content"])
        yield sample_path("template") if not files else paths[0] if len(paths) == 1 else folder


def _solve(case: wopt.Case, problem: str, pallets_per_day: int) -> wopt.Result:
    if problem == "batching":
        return wopt.solve_batching(case, pallets_per_day=pallets_per_day, time_limit=_SECONDS)
    if problem == "routing":
        return wopt.solve_routing(case, time_limit=_SECONDS)
    plan = wopt.solve_slotting(case, iterations=100_000 * len(case.demand), time_limit=_SECONDS)
    return against_today(plan, time_limit=_SECONDS / 4)
