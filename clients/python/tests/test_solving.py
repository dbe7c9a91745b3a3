import re

import numpy as np
import pandas as pd
import pytest

import valvepoint as vp
from valvepoint._inputs import ReadOptions
from valvepoint._messages import class_named

# Equal marginal costs give North 200 MW and South 100 MW at 300 MW, for 3950 $/h at 14 $/MWh.
UNITS = pd.DataFrame(
    {"pmin": 0, "pmax": 300, "a": [100, 150], "b": [10, 12], "c": 0.01}, index=["North", "Søuth, 2"]
)
CASE = {"demand": 300, "units": UNITS.rename_axis("name").reset_index().to_dict("records")}


@pytest.mark.parametrize(
    "case",
    [
        UNITS,
        UNITS.rename_axis("Unit"),
        UNITS.rename_axis("name").reset_index(),
        CASE,
        {**CASE, "demand": np.int64(1)},
    ],
)
def test_solves_tables_and_dicts(case):
    result = vp.solve(case, demand=np.float32(300))
    assert (result.status, result.price_kind) == ("optimal", "marginal")
    assert (result.cost, result.price) == pytest.approx((3950, 14))
    assert result.units["output"].to_dict() == pytest.approx({"North": 200, "Søuth, 2": 100})


def test_solves_paths_and_names(tmp_path):
    path = tmp_path / "fleet.csv"
    UNITS.to_csv(path, sep=";", decimal=",", index_label="name")
    assert [vp.solve(source, demand=300).cost for source in (path, str(path))] == pytest.approx([3950, 3950])
    assert vp.solve("valve-40").cost == pytest.approx(121412.54, abs=0.01)
    assert len(vp.solve("sphere", algorithm="sqpso", max_iterations=3).point) == 40
    assert vp.cases().loc["valve-40", "units"] == 40
    assert "population" in vp.algorithms().loc["sqpso", "options_schema"]["properties"]


def test_takes_a_profile_in_each_form():
    hours = pd.Series([300, 100], pd.date_range("2030-01-01", periods=2, freq="h"), name="demand")
    for demand in (hours, hours.to_numpy(), [300, 100], hours.to_frame()):
        result = vp.solve(UNITS, demand=demand)
        np.testing.assert_allclose(result.dispatch, [[200, 100], [100, 0]], atol=0.1)
    assert result.units.loc[(2, "North"), "output"] == pytest.approx(100, abs=0.1)
    assert list(result.periods["demand"]) == [300, 100]


def test_time_stamps_give_the_length_of_a_period():
    for index in (
        pd.date_range("2030-01-01", periods=2, freq="30min", tz="UTC"),
        pd.period_range("2030-01-01", periods=2, freq="30min"),
    ):
        assert vp.solve(UNITS, demand=pd.Series(300, index)).cost == pytest.approx(3950, abs=0.01)


def test_a_dict_may_hold_tables_with_blanks():
    units = UNITS.assign(p0=[150, None], rampUp=[10, None])
    assert vp.solve({"demand": 300, "units": units}).units.loc["North", "output"] == pytest.approx(160)


def test_follows_availability_and_starts_after_a_result():
    units = UNITS.assign(rampUp=20)
    for index in (None, pd.date_range("2030-01-01", periods=2, freq="h")):
        earlier = vp.solve(units, demand=[200, 100], availability=pd.DataFrame({"North": [300, 90]}, index))
        assert earlier.dispatch.loc[2, "North"] == pytest.approx(90, abs=0.01)
    later = vp.solve(units, demand=130, after=earlier)
    assert later.units.loc["North", "output"] == pytest.approx(110, abs=0.01)


def test_sweeps_with_a_reserve_that_follows_the_demand():
    points = vp.sweep(UNITS, 500, 560, 60, reserve="10%").points
    assert points["status"].to_dict() == {500: "optimal", 560: "infeasible"}


def test_gives_the_states_of_a_day():
    result = vp.solve("island-day", gap=0.05)
    assert not result.units["running"].all()
    assert result.units["energy"].count() == len(result.periods)
    assert vp.verify("island-day", result).cost == pytest.approx(result.cost)


def test_reads_losses_and_rules():
    for loss in (np.diag([1e-4, 2e-4]), pd.DataFrame(np.diag([1e-4, 2e-4]), UNITS.index, UNITS.index)):
        case = vp.read_case(UNITS, demand=300, loss=loss, reserve="10%")
        assert (case["loss"]["B"], case["reserves"][0]["mw"]) == ([[1e-4, 0], [0, 2e-4]], 30)


def test_infeasibility_is_a_result():
    result = vp.solve(UNITS, demand=601)
    assert (result.status, result.cost, "601" in result.message) == ("infeasible", None, True)
    assert all(
        table.empty for table in (result.dispatch, result.units, result.periods, result.binding, result.flows)
    )


def test_verifies_by_name_or_in_order():
    result = vp.solve(CASE)
    backwards = result.dispatch.iloc[:, ::-1]
    for dispatch in (
        result,
        result.units,
        backwards,
        backwards.loc[1],
        backwards.loc[1].to_dict(),
        [200, 100],
        np.array([[200, 100]]),
    ):
        check = vp.verify(CASE, dispatch)
        assert (check.feasible, check.cost) == (True, pytest.approx(3950))
    assert vp.verify(CASE, [200, 90]).violations[["constraint", "amount"]].to_numpy().tolist() == [
        ["balance", 10]
    ]
    with pytest.raises(vp.InputError, match=r"unknown: \['West'"):
        vp.verify(CASE, {"North": 200, "West": 100})


def test_compares_and_sweeps():
    comparison = vp.compare("valve-3", ["sqpso", "qpso"], trials=3, options={"qpso": {"iterations": 2}})
    assert (comparison.proven, len(comparison.trials), len(comparison.tests)) == (True, 6, 1)
    assert comparison.summary["best"].min() >= comparison.reference - 1e-6
    assert set(comparison.convergence["algorithm"]) == {"sqpso", "qpso"}
    points = vp.sweep(UNITS, 300, 700, 200).points
    assert points["status"].to_dict() == {300: "optimal", 500: "optimal", 700: "infeasible"}
    assert points.loc[300, "price"] == pytest.approx(14)


@pytest.mark.parametrize(
    ("case", "keywords", "path"),
    [
        ({**CASE, "units": [{**CASE["units"][0], "rampup": 5}]}, {}, "units[0].rampup"),
        (UNITS.assign(pmin=[0, 400]), {"demand": 300}, "units[1].pmin"),
        (UNITS, {}, "job.case.demand"),
        ({**CASE, "demand": np.array([300, np.nan])}, {}, "demand[1]"),
        (UNITS, {"demand": []}, "demand"),
        (UNITS, {"demand": float("nan")}, "demand"),
        ("valve-41", {}, "job.case_name"),
        ("valve-3", {"algorithm": "sqpso", "options": {"population": 1}}, "job.options.population"),
        ("valve-3", {"seed": "one"}, "seed"),
        (42, {}, "case"),
    ],
)
def test_errors_name_their_field(case, keywords, path):
    with pytest.raises(vp.InputError) as caught:
        vp.solve(case, **keywords)
    assert caught.value.issues[0].path == path


def test_has_a_keyword_for_every_reading_option():
    fields = {field.name for field in class_named("ReadOptions").DESCRIPTOR.fields}
    assert {
        re.sub("_(by_name|by_period|file|result)$", "", name) for name in fields
    } == ReadOptions.__optional_keys__


def test_gives_the_tables_of_a_network_and_its_front():
    emitting = zip(CASE["units"], ["A", "B"], [2, 1], strict=True)
    case = {
        "units": [{**unit, "bus": bus, "emissions": {"nox": {"b": rate}}} for unit, bus, rate in emitting],
        "network": {
            "buses": [{"name": "A"}, {"name": "B", "demand": 300}],
            "lines": [{"name": "tie", "from": "A", "to": "B", "limit": 150}],
        },
    }
    result = vp.solve(case)
    assert (result.flows.loc[1, "tie"], result.emissions.loc[1, "nox"]) == pytest.approx((150, 450))
    assert result.bus_prices.loc[1].to_dict() == pytest.approx({"A": 13, "B": 15}, abs=0.01)
    assert result.binding.set_index("name").loc["tie", "price"] == pytest.approx(2, abs=0.01)
    assert vp.verify(case, result).feasible
    assert list(vp.front(case, 3).points["emission"]) == pytest.approx([300, 375, 450], abs=0.01)
