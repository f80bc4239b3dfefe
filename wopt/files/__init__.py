"""Cases and results on disk."""

from wopt.files.priorities import read_priorities
from wopt.files.reading import read_case
from wopt.files.samples import sample, sample_path
from wopt.files.writing import write_case, write_result

__all__ = ["read_case", "read_priorities", "sample", "sample_path", "write_case", "write_result"]
