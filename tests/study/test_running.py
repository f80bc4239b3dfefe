import os
import subprocess
import sys
import time

import psutil
import pytest

from wopt import InputError
from wopt.cli import main
from wopt.study import read_study, run_study
from wopt.study.cluster import DaskWorkers
from wopt.study.journal import open_journal
from wopt.study.local import LocalWorkers
from wopt.study.runner import plan_trials
from wopt.study.trials import run_trial

QUICK = {"methods": ["picker"], "workers": 1}
TRIALS = plan_trials("routing", 4, ["picker"], None, 1, 0)
pytestmark = pytest.mark.slow


def misbehaving(crash, hang=None):
    def work(trial):  # a closure travels to a worker by value
        if trial.entry.name == crash:
            os._exit(3)
        if trial.entry.name == hang:
            time.sleep(600)
        return {"case": trial.entry.name, "status": "feasible", "message": ""}

    return work


@pytest.mark.parametrize(
    ("study", "methods", "files"),
    [
        ("slotting", ["exact", "rgrasp", "slaupr-v3+start"], {"table_3_4.csv", "table_3_6.csv", "figure_3_1.png"}),
        ("batching", ["exact"], {"table_4_3.csv"}),
        ("routing", ["exact", "nearest"], {"table_4_5.csv", "table_4_6.csv", "figure_4_2.png"}),
    ],
)
def test_the_command_writes_rows_tables_and_versions(tmp_path, capsys, study, methods, files):
    assert main(["study", study, "--out", str(tmp_path), "--sample", "1", "--workers", "1", "--methods", *methods]) == 0
    done = read_study(tmp_path)
    assert done.results.method.tolist() == methods and done.results.status[0] == "optimal"
    assert done.results[["objective", "seconds", "seed", "time_limit"]].notna().all(axis=None)
    assert done.launches[0]["machines"][0]["versions"]["highspy"] and done.launches[0]["machines"][0]["cores"]
    assert files <= {file.name for file in tmp_path.iterdir()} and "thesis" in capsys.readouterr().out


def test_a_killed_study_resumes_without_redoing_or_losing_a_row(tmp_path):
    command = ["study", "routing", "--out", str(tmp_path), "--sample", "25", "--methods", "picker", "--workers", "1"]
    process, results = (
        psutil.Popen([sys.executable, "-m", "wopt", *command], stderr=subprocess.DEVNULL),
        tmp_path / "results.csv",
    )
    while process.poll() is None and not (results.exists() and results.read_bytes().count(b"\n") > 3):
        time.sleep(0.02)
    workers = process.children(recursive=True)
    process.kill()
    process.wait()
    before = read_study(tmp_path).results
    assert 3 <= len(before) < 25
    after = run_study("routing", tmp_path, sample=25, **QUICK).results
    assert after.case.is_unique and len(after) == 25
    assert after[after.launch == 1].seconds.tolist() == before.seconds.tolist()
    alive = psutil.wait_procs(workers, timeout=2)[1]
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)


def test_a_row_cut_short_is_run_again_and_a_finished_study_is_left_alone(tmp_path):
    whole = run_study("routing", tmp_path, sample=2, **QUICK).results
    results = tmp_path / "results.csv"
    results.write_bytes(results.read_bytes()[:-25])
    assert len(read_study(tmp_path).results) == 1
    again = run_study("routing", tmp_path, sample=2, **QUICK).results
    assert again.objective.tolist() == whole.objective.tolist() and again.launch.tolist() == [1, 2]
    assert len(run_study("routing", tmp_path, sample=2, **QUICK).launches) == 2
    with pytest.raises(InputError, match="at a limit of 10 s"):
        run_study("routing", tmp_path, sample=2, time_limit=5, **QUICK)
    with pytest.raises(InputError, match="holds the routing study"):
        run_study("batching", tmp_path, sample=1)


def test_a_folder_in_use_or_with_other_results_is_refused(tmp_path):
    with open_journal(tmp_path / "busy", "routing"), pytest.raises(InputError, match="is running"):
        run_study("routing", tmp_path / "busy", sample=1, **QUICK)
    (tmp_path / "results.csv").write_text("mine")
    with pytest.raises(InputError, match="no study"):
        run_study("routing", tmp_path, sample=1, **QUICK)
    assert (tmp_path / "results.csv").read_text() == "mine"


def test_an_error_is_a_row():
    row = run_trial(TRIALS[0]._replace(method="teleport"))
    assert row["status"] == "failed" and "teleport" in row["message"]


def test_a_crash_and_a_hang_are_rows_and_the_rest_goes_on():
    crash, hang = TRIALS[0].entry.name, TRIALS[2].entry.name
    crew = LocalWorkers(1, misbehaving(crash, hang), lambda trial: 1 if trial.entry.name == hang else 120)
    rows = list(crew.rows(TRIALS))
    assert [row["status"] for row in rows] == ["failed", "feasible", "failed", "feasible"]
    assert "crashed" in rows[0]["message"] and "past its time limit" in rows[2]["message"]


@pytest.fixture(scope="module")
def scheduler():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 1, "dashboard_address": None, "host": "127.0.0.1"}
    with distributed.LocalCluster(scheduler_kwargs={"allowed_failures": 0}, silence_logs=50, **options) as cluster:
        yield cluster.scheduler_address


def test_a_dask_cluster_gives_the_same_rows(tmp_path, scheduler):
    done = run_study("routing", tmp_path, sample=4, methods=["picker"], time_limit=1, scheduler=scheduler)
    expected = {row["case"]: row["objective"] for row in map(run_trial, TRIALS)}
    assert dict(zip(done.results.case, done.results.objective, strict=True)) == expected
    assert done.launches[0]["dask"] and scheduler not in (tmp_path / "study.json").read_text()


def test_a_crash_on_a_dask_cluster_is_one_row(scheduler):
    crew = DaskWorkers(scheduler, misbehaving(TRIALS[1].entry.name))
    try:
        failed = {row["case"]: row["status"] == "failed" for row in crew.rows(TRIALS)}
    finally:
        crew.close()
    assert failed == {trial.entry.name: trial is TRIALS[1] for trial in TRIALS}
