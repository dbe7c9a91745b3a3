import copy
import errno
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import pandas as pd
import pytest

import valvepoint as vp


def trial_result(point=(300, 400, 150)):
    with vp.trial("valve-3", "mine", max_iterations=2) as objective:
        objective(point)
    return objective.result


def finished_job():
    job = vp.submit("valve-3")
    job.result()
    return job.status()


def shown(value):
    """All that it offers, in a form that can be compared."""
    members = {name: getattr(value, name) for name in dir(value) if not name.startswith("_")}
    return {
        name: member.to_csv() if isinstance(member, pd.DataFrame) else repr(member)
        for name, member in members.items()
        if not callable(member)
    }


COPIERS = (copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value)))


@pytest.mark.parametrize(
    "make",
    [
        lambda: vp.solve("network-9"),
        lambda: vp.verify("valve-3", [300, 400, 100]),
        lambda: vp.sweep("valve-3", 500, 600, 100),
        lambda: vp.front("emission-6", 2),
        lambda: vp.compare("valve-3", ["sqpso"], trials=1, max_iterations=2),
        trial_result,
        finished_job,
    ],
)
def test_a_result_can_be_pickled_and_copied(make):
    result = make()
    assert [shown(copier(result)) for copier in COPIERS] == [shown(result)] * 3


def test_a_pickled_result_can_be_sent_again():
    result, mine = pickle.loads(pickle.dumps([vp.solve("valve-3"), trial_result()]))
    assert vp.verify("valve-3", result).feasible
    assert vp.read_case("valve-3", after=result)["units"][0]["p0"] == result.dispatch.iloc[0, 0]
    assert (
        "mine" in vp.compare("valve-3", ["sqpso"], trials=1, max_iterations=2, include=[mine]).summary.index
    )


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_results_and_errors_leave_a_process_pool(method):
    cost = vp.solve("valve-3").cost
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert pool.submit(vp.solve, "valve-3").result().cost == cost
        assert pool.submit(vp.solve, "valve-41").exception().issues[0].path == "job.case_name"
    assert vp.solve("valve-3").cost == cost


@pytest.mark.parametrize(
    ("call", "kind", "path"),
    [
        (lambda: vp.solve("absent.csv"), FileNotFoundError, "case"),
        (lambda: vp.solve("."), IsADirectoryError, "case"),
        (lambda: vp.solve("a\0.csv"), ValueError, "case"),
        (lambda: vp.solve("valve-3", demand="absent.csv"), FileNotFoundError, "demand"),
        (lambda: vp.solve("valve-3", demand={800, 850}), TypeError, "demand"),
        (lambda: vp.solve("valve-3", demand=True), ValueError, "demand"),
        (lambda: vp.solve("valve-3", demand=[800, pd.NaT]), ValueError, "demand[1]"),
        (lambda: vp.solve("valve-3", demand=pd.NA), ValueError, "demand"),
        (lambda: vp.solve("valve-3", loss=0.05), ValueError, "loss"),
        (lambda: vp.solve("valve-3", timelimit=1), TypeError, "timelimit"),
        (lambda: vp.solve("valve-3", options={(1, 2): 3}), TypeError, "options"),
        (lambda: vp.solve({"units": [{"pmax": pd.Timestamp(0)}]}), ValueError, "units[0].pmax"),
        (lambda: vp.verify("valve-3", 850), TypeError, "dispatch"),
        (lambda: vp.compare("valve-3", ["sqpso"], include=1), TypeError, "include"),
        (lambda: trial_result().save("absent/mine.json"), FileNotFoundError, "path"),
        (lambda: trial_result(["a", "b", "c"]), ValueError, "points"),
        (lambda: vp.Client(50051), TypeError, "address"),
        (lambda: vp.Client("localhost:1", ca="absent.pem"), FileNotFoundError, "ca"),
        (lambda: vp.Client("localhost:1", ca=__file__), ValueError, "ca"),
    ],
)
def test_bad_input_is_our_error_and_the_usual_one_and_can_be_copied(call, kind, path):
    with pytest.raises(vp.InputError) as caught:
        call()
    for copier in COPIERS:
        error = copier(caught.value)
        assert isinstance(error, kind)
        assert (error.code, error.issues[0].path, str(error)) == ("invalid-input", path, str(caught.value))
        assert str(error).startswith(f"{path}: ")
        if kind is FileNotFoundError:
            assert (error.errno, "absent" in error.filename) == (errno.ENOENT, True)


def test_says_within_what_a_loosened_optimum_is():
    result = vp.solve("valve-40", gap=0.5)
    assert (result.status, ": optimal within 0." in repr(result)) == ("optimal", True)
    for gap, words in [(0.000641, " within 0.065%"), (0.07, " within 7%"), (0.1, " within 10%"), (1e-7, "")]:
        result.gap = gap
        assert f": optimal{words}, cost" in repr(result)
    sweep = vp.sweep("valve-13", 1000, 1100, 100, gap=0.5)
    assert (repr(sweep).count("optimal within"), set(sweep.points["status"])) == (2, {"optimal"})
