import datetime as dt

import numpy as np
import pandas as pd
import pytest

import valvepoint as vp

UNITS = pd.DataFrame(
    {"pmin": 0, "pmax": 300, "a": [100, 150], "b": [10, 12], "c": 0.01}, index=["North", "South"]
)
NETWORK = {
    "units": UNITS.assign(bus=["1", "2"]),
    "network": {"buses": [{"name": "1"}, {"name": "2"}], "lines": [{"name": "tie", "from": "1", "to": "2"}]},
}
LOADS = [300, 310, 320, 330]
# At equal marginal costs they cost 3950, 4090.5, 4232 and 4374.5 $/h.
HOURLY_COST = 16_647
STAMPS = pd.date_range("2030-01-01 23:30", periods=4, freq="15min")
CLOCK_CHANGE = pd.date_range("2030-10-27 00:30", periods=4, freq="15min", tz="UTC").tz_convert(
    "Europe/Berlin"
)
HOURS = pd.date_range("2030-01-01", periods=4, freq="h")

INDEXES = {
    "stamps": (STAMPS, 15),
    "zoned": (CLOCK_CHANGE, 15),
    "periods": (STAMPS.to_period(), 15),
    "intervals": (pd.interval_range(STAMPS[0], periods=4, freq="15min"), 15),
    "objects": (STAMPS.astype(object), 15),
    "text": (STAMPS.astype(str), 15),
    "text with offsets": (CLOCK_CHANGE.astype(str), 15),
    "text, day first": (STAMPS.strftime("%d/%m/%Y %H:%M"), 15),
    "spans": (pd.Index([f"{at:%d.%m.%Y %H:%M} - {at + STAMPS.freq:%d.%m.%Y %H:%M}" for at in STAMPS]), 15),
    "text that ends a day": (STAMPS.astype(str).str.replace("02 00:00", "01 24:00"), 15),
    "categories": (pd.CategoricalIndex(STAMPS.astype(str)), 15),
    "clock text": (STAMPS.strftime("%H:%M"), 15),
    "clock times": (pd.Index(STAMPS.time), 15),
    "timedeltas": (STAMPS - STAMPS[0], 15),
    "timedelta text": ((STAMPS - STAMPS[0]).astype(str), 15),
    "snapshots": (pd.MultiIndex.from_product([[2030], STAMPS], names=["period", "timestep"]), 15),
    "stamps and tariffs": (pd.MultiIndex.from_arrays([STAMPS, ["day", "day", "night", "night"]]), 15),
    "stamps and counts": (pd.MultiIndex.from_arrays([STAMPS, range(4)]), 15),
    "minutes as text": (pd.Index(["0min", "15min", "30min", "45min"]), 15),
    "days of stamps": (pd.MultiIndex.from_arrays([STAMPS.day, STAMPS]), 15),
    "dates and clocks": (pd.MultiIndex.from_arrays([STAMPS.date, STAMPS.time]), 15),
    "dates and offsets": (pd.MultiIndex.from_arrays([STAMPS.normalize(), STAMPS - STAMPS.normalize()]), 15),
    "hours and minutes": (
        pd.MultiIndex.from_arrays([STAMPS.hour, STAMPS.minute], names=["hour", "minute"]),
        15,
    ),
    "minutes": (pd.Index([0, 15, 30, 45], name="minute"), 15),
    "fractions of hours": (pd.Index([0, 0.25, 0.5, 0.75], name="hour"), 15),
    "days": (pd.date_range("2030-01-01", periods=4), 1440),
    "dates": (pd.Index([dt.date(2030, 1, day) for day in range(1, 5)]), 1440),
    "dates and hours": (
        pd.MultiIndex.from_arrays([["2030-01-01"] * 2 + ["2030-01-02"] * 2, [23, 24, 1, 2]]),
        60,
    ),
    "counts": (pd.RangeIndex(24, 28), 60),
    "counts after a filter": (pd.Index([0, 5, 6, 9]), 60),
    "named counts": (pd.Index([1, 2, 3, 4], name="snapshot"), 60),
}
TWO_YEARS = pd.MultiIndex.from_product([[2030, 2040], STAMPS[:2]], names=["period", "timestep"])
BAD_INDEXES = {
    "gap": (HOURS.append(HOURS.shift(4))[[0, 1, 2, 4]], r"\[3\]: 2030-01-01 04:00:00 does not follow"),
    "gap in text": (["1/13/2030 0:00", "1/13/2030 1:00", "1/13/2030 2:00", "1/13/2030 4:00"], r"\[3\]"),
    "gap in a clock": (["00:00", "00:15", "00:45", "01:00"], "does not follow"),
    "gap in minutes": (pd.Index([0, 15, 45, 60], name="minute"), "does not follow"),
    "backwards": (STAMPS[::-1], "does not follow"),
    "repeat": (STAMPS[[0, 1, 1, 2]], r"\[2\]"),
    "NaT": (STAMPS.insert(2, pd.NaT)[:4], r"\[2\]: has no time"),
    "None": (["00:00", None, "00:30", "00:45"], r"\[1\]: has no time"),
    "months": (pd.period_range("2030-01", periods=4, freq="M"), "does not follow"),
    "periods with gaps": (pd.PeriodIndex(HOURS, freq="15min"), "does not follow"),
    "days or months": ([f"0{number}/01/2030" for number in range(1, 5)], "day first or month first"),
    "stamps by area": (pd.MultiIndex.from_product([STAMPS[:2], ["a", "b"]]), "does not follow"),
    "bare minutes": ([0, 15, 30, 45], "rises by 15"),
    "parts of hours": (pd.MultiIndex.from_product([[0, 1], [1, 2]], names=["hour", "part"]), "in its index"),
    "settlement periods": (pd.Index([1, 2, 3, 4], name="settlement period"), "period_minutes"),
    "total": (["00:00", "00:15", "00:30", "Total"], "'Total'"),
}
DOUBTFUL_INDEXES = {
    "chosen days": (STAMPS[:3].append(STAMPS[3:] + dt.timedelta(days=9)), 15, r"\[3\]: .* does not follow"),
    "investment periods": (TWO_YEARS, 15, r"\.loc\[2030\]"),
    "clocks go back": (CLOCK_CHANGE.tz_localize(None), 15, "does not follow"),
    "scenarios": (pd.MultiIndex.from_product([["low", "high"], [23, 24]]), 60, r"\.loc\['low'\]"),
    "scenarios of clocks": (pd.MultiIndex.from_product([["a", "b"], ["0:00", "0:30"]]), 30, r"\.loc\['a'\]"),
    "one date": (HOURS.normalize(), 60, "period_minutes"),
    "sorted by load": ([3, 0, 2, 1], 60, "do not rise"),
    "two tables joined": ([0, 1, 0, 1], 60, "do not rise"),
    "every tenth": ([0, 10, 20, 30], 60, "do not rise"),
    "chosen hours": (pd.Index([1, 2, 4, 5], name="hour"), 60, "do not rise"),
    "chosen clock hours": (["07:00", "08:00", "17:00", "18:00"], 60, "do not rise"),
    "counted days": (pd.Index([1, 2, 3, 4], name="day"), 60, "period_minutes"),
    "dates in digits": (range(20300101, 20300105), 60, "period_minutes"),
    "words": (["night", "peak 1", "peak 2", "night"], 60, "period_minutes"),
}


def with_north(**keys):
    north, south = UNITS.rename_axis("name").reset_index().to_dict("records")
    return {"units": [{**north, **keys}, south], "demand": LOADS}


def at_bus(loads):
    return {
        **NETWORK,
        "network": {**NETWORK["network"], "buses": [{"name": "1", "demand": loads}, {"name": "2"}]},
    }


# None of these limits binds, so each call costs what the loads do.
PLACES = {
    "demand": lambda series: vp.solve(UNITS, demand=series),
    "demand in a frame": lambda series: vp.solve(UNITS, demand=series.to_frame("load")),
    "demand in a case": lambda series: vp.solve({"units": UNITS, "demand": series}),
    "demand in a frame in a case": lambda series: vp.solve({"units": UNITS, "demand": series.to_frame()}),
    "demand by bus": lambda series: vp.solve(NETWORK, demand={"1": series / 2, "2": series / 2}),
    "availability": lambda series: vp.solve(UNITS, demand=LOADS, availability=series.to_frame("North")),
    "availability in a dict": lambda series: vp.solve(UNITS, demand=LOADS, availability={"North": series}),
    "units[0].maxByPeriod": lambda series: vp.solve(with_north(maxByPeriod=series)),
    "reserves[0].mw": lambda series: vp.solve(
        {**with_north(), "reserves": [{"name": "r", "mw": series / 9}]}
    ),
    "network.buses[0].demand": lambda series: vp.solve(at_bus(series)),
    "dispatch": lambda series: vp.verify(
        UNITS, pd.DataFrame({"North": series / 2 + 50, "South": series / 2 - 50}), demand=LOADS
    ),
}


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("kind", INDEXES)
def test_every_index_gives_its_length_wherever_the_series_is(kind):
    index, minutes = INDEXES[kind]
    costs = {place: call(pd.Series(LOADS, index)).cost for place, call in PLACES.items()}
    assert costs == pytest.approx(dict.fromkeys(PLACES, HOURLY_COST * minutes / 60))


@pytest.mark.parametrize("kind", DOUBTFUL_INDEXES)
def test_an_index_that_leaves_doubt_is_taken_in_order_with_a_warning(kind):
    index, minutes, words = DOUBTFUL_INDEXES[kind]
    for call in PLACES.values():
        with pytest.warns(UserWarning, match=words):
            assert call(pd.Series(LOADS, index)).cost == pytest.approx(HOURLY_COST * minutes / 60)


def test_series_that_start_at_different_times_are_matched_in_order():
    wind = pd.DataFrame({"North": [1, 2, 3, 4]}, HOURS - pd.DateOffset(years=11))
    with pytest.warns(UserWarning, match="availability: starts at 2019"):
        case = vp.read_case(UNITS, demand=pd.Series(LOADS, HOURS), availability=wind)
    assert case["units"][0]["maxByPeriod"] == [1, 2, 3, 4]


def test_rows_picks_from_a_table_of_units_as_from_its_file():
    assert [unit["name"] for unit in vp.read_case(UNITS, rows="1-2")["units"]] == ["North"]


def test_a_column_that_is_not_read_may_have_blanks():
    table = pd.DataFrame({"hour": [1, 2, 3, 4], "total load": LOADS, "temperature": [1, None, 2, 3]})
    assert vp.read_case(UNITS, demand=table)["demand"] == LOADS
    table = table.rename(columns={"total load": "East"})
    assert vp.read_case(UNITS, demand=table, demand_columns=["2"])["demand"] == LOADS


def test_labels_that_name_no_unit_leave_the_figures_in_order():
    loss = {"B": np.diag([1e-4, 2e-4]), "B0": pd.Series([0.01, 0.02], ["P2", "P1"])}
    assert vp.read_case({"units": UNITS, "loss": loss})["loss"]["B0"] == [0.01, 0.02]
    with pytest.warns(UserWarning, match="out of order"):
        case = vp.read_case(UNITS, loss=pd.DataFrame(loss["B"], [1, 0], [1, 0]))
    assert case["loss"]["B"] == loss["B"].tolist()
    with pytest.warns(UserWarning, match="out of order"):
        assert vp.verify(UNITS, pd.Series([200, 100], [1, 0]), demand=300).cost == pytest.approx(3950)


@pytest.mark.parametrize("kind", BAD_INDEXES)
def test_an_index_that_would_be_misread_is_refused_wherever_the_series_is(kind):
    index, words = BAD_INDEXES[kind]
    for place, call in PLACES.items():
        with pytest.raises(vp.InputError, match=words) as caught:
            call(pd.Series(LOADS, index))
        assert caught.value.issues[0].path.startswith(place.split()[0])


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(("index", "dtype"), [(None, float), (STAMPS, "Float64")])
def test_a_missing_figure_is_refused_by_its_place(place, index, dtype):
    with pytest.raises(vp.InputError) as caught:
        PLACES[place](pd.Series([300, None, 320, 330], index, dtype))
    path = caught.value.issues[0].path
    assert path.startswith(place.split()[0]) and path.endswith("[1]")
    assert index is None or "2030-01-01 23:45" in str(caught.value)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"demand": pd.DataFrame({"load": [np.inf, 300, 310]})}, r"demand\[0\]: .* inf"),
        ({"demand": pd.DataFrame({"MW": ["300", "-", "310"]})}, r"demand\[1\]: .* -"),
        ({"demand": pd.DataFrame({"time": [STAMPS[0], pd.NaT], "load": 300})}, r"demand.time\[1\]"),
        ({"demand": pd.DataFrame({"A": [1, 2], "B": np.nan}), "demand_columns": "all"}, r"demand.B\[0\]"),
        ({"demand": pd.Series(9, pd.MultiIndex.from_product([HOURS[:1], range(48)]))}, "48 periods"),
        ({"demand": pd.Series(9, HOURS[:1].repeat(96))}, "96 periods"),
        ({"loss": [[1e-4, 1e-5], [1e-5, np.nan]]}, r"loss\[1\]\[1\]"),
        ({"loss": pd.DataFrame(1e-4, ["South", "Nort"], ["South", "Nort"])}, "north"),
    ],
)
def test_a_table_loses_nothing_in_silence(keywords, words):
    with pytest.raises(vp.InputError, match=words):
        vp.read_case(UNITS, **keywords)


def test_every_function_reads_a_series_alike():
    units = [{**unit, "emissions": {"nox": {"b": 1}}} for unit in with_north()["units"]]
    case = {"units": units, "demand": pd.Series(LOADS, STAMPS.astype(str))}
    costs = [
        vp.submit(case).result().cost,
        vp.stream(case).result.cost,
        vp.front(case, 2).points["cost"].min(),
        vp.compare(case, ["horizon"], trials=1).reference,
        vp.solve(vp.read_case(case)).cost,
    ]
    assert costs == pytest.approx([4161.75] * 5)
    assert vp.sweep(case, 300, 310, 10).points.loc[300, "cost"] == pytest.approx(3950 / 4)


@pytest.mark.parametrize(
    ("demand", "minutes"),
    [
        ({3: 320, 1: 300, 2: 310, 4: 330}, None),
        (dict(zip(STAMPS, LOADS, strict=True)), 15),
        (dict(zip(STAMPS.strftime("%H:%M"), LOADS, strict=True)), 15),
        ({"time": STAMPS, "load": LOADS}, 15),
        (pd.DataFrame({"price": [1, None, 3, 4], "load": LOADS, "when": STAMPS}, [9, 2, 5, 7]), 15),
        (pd.DataFrame({"hour": [0, 0.25, 0.5, 0.75], "load": LOADS}), 15),
        (
            pd.DataFrame(
                {"date": ["2030-01-01"] * 2 + ["2030-01-02"] * 2, "hour": [23, 24, 1, 2], "MW": LOADS}
            ),
            None,
        ),
        (pd.DataFrame({"load (MWh)": np.divide(LOADS, 4)}, STAMPS), 15),
        (pd.DataFrame([LOADS], columns=STAMPS), 15),
        (pd.DataFrame([LOADS]), None),
        (pd.DataFrame({"when": STAMPS, "load": LOADS}, list("abcd")), 15),
        (pd.DataFrame({0.95: LOADS}), None),
        (np.array([LOADS]).T, None),
    ],
)
def test_reads_a_demand_in_any_container(demand, minutes):
    for case in (vp.read_case(UNITS, demand=demand), vp.read_case({"units": UNITS, "demand": demand})):
        assert (case["demand"], case.get("periodMinutes")) == (LOADS, minutes)


def test_reads_loads_by_bus_wide_or_long():
    wide = pd.DataFrame({2: [100, 110], 1: [200, 210]}, STAMPS[:2]).rename_axis(index="time", columns="bus")
    for demand in (wide, wide.stack(), wide.stack().rename("load").reset_index()):
        case = vp.read_case(NETWORK, demand=demand)
        assert [bus["demand"] for bus in case["network"]["buses"]] == [[200, 210], [100, 110]]
        assert case["periodMinutes"] == 15
    with pytest.raises(vp.InputError, match="periods or buses"):
        vp.solve(at_bus(50), demand={1: 200, 2: 100})


@pytest.mark.parametrize(
    ("case", "keywords", "words"),
    [
        (UNITS, {"demand": pd.Series(LOADS, STAMPS), "period_minutes": 60}, "15 minutes apart"),
        ({"units": UNITS, "demand": pd.Series(LOADS, STAMPS), "periodMinutes": 60}, {}, "15 minutes apart"),
        (
            with_north(maxByPeriod=pd.Series(300, HOURS)),
            {"demand": pd.Series(LOADS, STAMPS)},
            "60 minutes apart",
        ),
        (
            "island-day",
            {"availability": {"Wind": pd.Series(9, pd.date_range("2030", periods=24, freq="15min"))}},
            "15 minutes apart",
        ),
    ],
)
def test_times_that_disagree_are_refused(case, keywords, words):
    with pytest.raises(vp.InputError, match=words):
        vp.read_case(case, **keywords)


def test_a_stated_length_settles_labels_and_a_lone_stamp_keeps_its_own():
    for index in (["Mon", "Tue", "Wed", "Thu"], [0, 15, 30, 45]):
        result = vp.solve(UNITS, demand=pd.Series(LOADS, index), period_minutes=dt.timedelta(minutes=15))
        assert result.cost == pytest.approx(4161.75)
    assert vp.solve(UNITS, demand=pd.Series(LOADS, STAMPS)[:1]).cost == pytest.approx(3950 / 4)
    assert vp.solve(UNITS, demand=pd.Series(300, pd.date_range("2030", periods=1))).cost == pytest.approx(
        3950
    )


@pytest.mark.parametrize("keywords", [{}, {"decimal": "comma"}, {"encoding": "utf-16le"}])
def test_reading_options_leave_tables_and_dicts_as_they_are(keywords):
    units = UNITS.assign(b=[10.125, 12.5], zones=[[(40.125, 60.5)], None])
    given = {
        "demand": pd.DataFrame({"load": [300.125, 310.5]}),
        "availability": pd.DataFrame({"North": [200.125, 1.125]}),
        "loss": np.diag([1.125e-5, 0.001]),
    }
    for source in (units, {"units": units}):
        case = vp.read_case(source, **given, **keywords)
        north = case["units"][0]
        assert (north["b"], north["zones"], north["maxByPeriod"]) == (
            10.125,
            [[40.125, 60.5]],
            [200.125, 1.125],
        )
        assert (case["demand"], case["loss"]["B"]) == ([300.125, 310.5], given["loss"].tolist())


def test_a_table_of_units_leaves_the_decimal_mark_of_a_file_open(tmp_path):
    path = tmp_path / "load.csv"
    path.write_text("hour;load\n1;300,5\n2;1.200\n")
    for keywords in ({}, {"decimal": "comma"}):
        assert vp.read_case(UNITS, demand=path, **keywords)["demand"] == [300.5, 1200]
    text = pd.Series(["300,5", "1.200"], HOURS[:2])
    assert vp.read_case(UNITS, demand=text, decimal="comma")["demand"] == [300.5, 1200]


def test_a_table_of_units_may_hold_series_and_rules():
    units = UNITS.assign(maxByPeriod=[pd.Series([100, 300], STAMPS[:2]), None], commitment=[None, {}])
    case = vp.read_case(units, demand=[300, 300])
    assert (case["units"][0]["maxByPeriod"], case["periodMinutes"]) == ([100, 300], 15)
    assert "commitment" in case["units"][1]


def test_figures_by_unit_go_by_their_labels():
    names = ["South", "North"]
    loss = {"B": pd.DataFrame(np.diag([2e-4, 1e-4]), names, names), "B0": pd.Series([0.02, 0.01], names)}
    limit = {"name": "gas", "weights": pd.Series([2, 1], names), "max": 900}
    case = vp.read_case({"units": UNITS, "loss": loss, "constraints": [limit]})
    assert (case["loss"]["B"], case["loss"]["B0"]) == ([[1e-4, 0], [0, 2e-4]], [0.01, 0.02])
    assert case["constraints"][0]["weights"] == {"South": 2, "North": 1}
    numbered = UNITS.set_axis(pd.Index([1, 0], name="unit"))
    for dispatch in ([200, 100], {0: 100, 1: 200}, {"0": [100], "1": [200]}):
        assert vp.verify(numbered, dispatch, demand=300).cost == pytest.approx(3950)
