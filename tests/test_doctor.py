import pytest

from wopt.cli import doctor, main


@pytest.mark.slow
def test_a_sound_installation(capsys):
    assert main(["doctor"]) == 0
    printed = capsys.readouterr().out
    assert "highspy 1." in printed and printed.count("\nok ") == len(doctor.TRIALS)


def test_a_missing_a_crashing_and_a_wrong_solver_each_get_a_remedy(capsys, monkeypatch):
    codes = ["import no_such_solver", "import os; os._exit(11)", "print(1)"]
    monkeypatch.setattr(doctor, "TRIALS", [("A solver", code, "2", "highspy") for code in codes])
    assert main(["doctor"]) == 1
    printed = capsys.readouterr().out
    assert all(text in printed for text in ("No module named", "crashed with code 11", "gave 1, not 2"))
    assert printed.count("--force-reinstall highspy") == 3


@pytest.mark.parametrize(
    ("system", "code", "named"),
    [
        ("Windows", "raise ImportError('DLL load failed while importing cp_model_helper')", True),
        ("Windows", "import os; os._exit(5)", True),  # an old redistributable loads, and then crashes
        ("Windows", "print(2)", False),
        ("Linux", "import os; os._exit(5)", False),
    ],
)
def test_a_failure_on_windows_names_the_redistributable(capsys, monkeypatch, system, code, named):
    monkeypatch.setattr(doctor.platform, "system", lambda: system)
    monkeypatch.setattr(doctor, "TRIALS", [("A solver", code, "2", "ortools")])
    main(["doctor"])
    assert ("Visual C++ Redistributable" in capsys.readouterr().out) == named


@pytest.mark.parametrize("colab", [False, True])
def test_ipywidgets_7_is_a_fault_except_on_colab(capsys, monkeypatch, tmp_path, colab):
    (tmp_path / "ipywidgets.py").write_text("__version__ = '7.7.1'")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    if colab:
        monkeypatch.setenv("COLAB_RELEASE_TAG", "mock")
    monkeypatch.setattr(doctor, "TRIALS", [trial for trial in doctor.TRIALS if trial[0] == "Widgets in JupyterLab"])
    assert main(["doctor"]) == (0 if colab else 1)
    assert ("ipywidgets>=8.1" in capsys.readouterr().out) != colab
