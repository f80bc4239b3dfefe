import pytest

from exports import heard, save


@pytest.fixture
def hear(tmp_path):
    return lambda files, **options: heard(save(tmp_path, files), **options)
