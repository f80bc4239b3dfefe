"""The thesis's experiments, on our synthetic cases: run them, read them, and set them beside its tables."""

from wopt.files.studies import Study, read_study, saved_study
from wopt.study.report import beside_thesis, tables
from wopt.study.runner import run_study

__all__ = ["Study", "beside_thesis", "read_study", "run_study", "saved_study", "tables"]
