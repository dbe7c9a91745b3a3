"""Figures by period, from any container: one a period, or a table with a row for each."""

import math
import re
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError, InputTypeError, field_error, type_error
from ._files import is_blank, rows_of
from ._timeline import Timeline, are_days_in_order
from ._times import are_repeated_dates, readings_of, starts_of

_BUS = re.compile(r"(bus|node|area|zone|region|barra|nodo)[ _]?(i|id|no|name|number)?", re.I)
_TIME = re.compile(
    r"(?<![a-z])(hours?|min(ute)?s?|time(step|stamp)?|period|step|interval|snapshot)(?![a-z])|^(h|he|hr|t)$",
    re.I,
)
_LOAD = re.compile(r"((total|system|net)[ _])?(demand|load)(\W+[kmg]wh?\W*|_[kmg]wh?)?|[kmg]w", re.I)
_FIGURE = re.compile(r"\s*[-+]?[.,]?\d")


def figure(value: Any, place: str, label: str = "") -> float:
    """A finite number. `label` says more of where it stands."""
    kind: type[InputError] = InputError
    try:
        if not isinstance(value, bool | np.bool_ | np.timedelta64) and math.isfinite(float(value)):
            return float(value)
    except TypeError:
        kind = InputTypeError
    except (ValueError, OverflowError):
        pass
    shown = value if is_blank(value) or isinstance(value, float) else f"{value!r:.60}"
    raise field_error(place, f"expected a finite number{label}, received {shown}", kind)


def is_series(value: Any) -> bool:
    return np.iterable(value) and not isinstance(value, str)


def as_pandas(given: Any, place: str) -> Any:
    """A Series, or a DataFrame of several. A dict's keys are periods, unless each holds a series."""
    if isinstance(given, Set | bytes) and not isinstance(given, type({}.keys())):
        raise type_error(place, "figures in the order of their periods", given)
    if isinstance(given, Mapping) and any(map(is_series, given.values())):
        given = _joined({key: as_pandas(inner, f"{place}.{key}") for key, inner in given.items()}, place)
    elif isinstance(given, Mapping):
        given = pd.Series(dict(given), dtype=object)
        if not any(isinstance(key, str) for key in given.index):
            with suppress(TypeError):
                given = given.sort_index()
    elif not isinstance(given, pd.Series | pd.DataFrame):
        if not is_series(given):
            raise type_error(place, "a figure for each period", given)
        is_column = getattr(given, "shape", ())[1:] == (1,)
        given = pd.Series([row[0] if is_column else row for row in given], dtype=object)
    if given.empty:
        raise field_error(place, "is empty; give at least one figure")
    return given


def _joined(columns: dict[Any, Any], place: str) -> pd.DataFrame:
    first, *_ = columns
    for key, column in columns.items():
        if not isinstance(column, pd.Series) or not column.index.equals(columns[first].index):
            raise field_error(f"{place}.{key}", f"must be one series, over the same periods as {first!r}")
    return pd.DataFrame(columns).infer_objects()


def figures_of(given: Any, place: str, timeline: Timeline) -> list[float]:
    # A network's case has a plain list for each bus, and pandas would take long over so many.
    if type(given) is list and given and all(type(each) in (int, float) for each in given):
        return [figure(each, f"{place}[{row}]") for row, each in enumerate(given)]
    series = as_pandas(given, place)
    if isinstance(series, pd.DataFrame):
        if series.shape[1] != 1:
            raise field_error(place, f"expected one figure a period, received {series.shape[1]} columns")
        series = series.iloc[:, 0]
    if any(_BUS.fullmatch(str(name)) for name in series.index.names) and series.index.nlevels == 1:
        raise field_error(place, f"is indexed by {series.index.name}, not by period")
    timeline.add(place, series.index)
    return checked(series, place)


def checked(series: Any, place: str) -> list[float]:
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "iuf" and np.isfinite(series).all():
        return list(series.astype(float).tolist())
    return [figure(value, *_place_of(series, row, place)) for row, value in enumerate(series.tolist())]


def _place_of(series: Any, row: int, place: str) -> tuple[str, str]:
    label = series.index[row]
    return f"{place}[{row}]", "" if str(label) == str(row) else f" at {label}"


def is_labelled(index: Any) -> bool:
    """An index of bare whole numbers is no column of the table, unless it has been given a name."""
    return any(name is not None for name in index.names) or not pd.api.types.is_integer_dtype(index)


def headings_of(table: pd.DataFrame) -> list[str]:
    """Of several levels, those that tell the columns apart."""
    columns = table.columns
    levels = [columns.get_level_values(level) for level in range(columns.nlevels)]
    telling = [level for level in levels if level.nunique() > 1] or levels[-1:]
    return [" ".join(map(str, parts)).strip() for parts in zip(*telling, strict=True)]


def _upright(table: pd.DataFrame) -> pd.DataFrame:
    """Turns a table whose periods run across."""
    named_rows = all(isinstance(label, str) and re.match(r"[^\W\d]", label) for label in table.index)
    if table.shape[1] == 1 or not (named_rows or len(table) == 1) or readings_of(table.index):
        return table
    columns = table.columns
    counted = isinstance(columns, pd.RangeIndex) or _TIME.search(str(columns.name))
    clocked = all(re.match(r"\d\d?:\d\d", str(label)) for label in columns)
    return table.T if counted or clocked or readings_of(columns) else table


def period_rows(
    given: pd.DataFrame, place: str, timeline: Timeline, used: Iterable[str] | None = None
) -> list[list[Any]]:
    """The rows of a CSV file, with the periods numbered once the timeline has taken their times.

    `used` has the headings of the only columns that will be read, if the user has chosen some.
    """
    table = _upright(given)
    table = table.set_axis(headings_of(table), axis="columns")
    for name in table.index.names:
        if _BUS.fullmatch(str(name)) and name not in table.columns:
            table = table.reset_index(name)
    is_long = any(_BUS.fullmatch(str(name)) and column.nunique() > 1 for name, column in table.items())
    _check_filled(table, place, used)

    headings, rows = list(table.columns), rows_of(table)
    timed = [at for at, (_, column) in enumerate(table.items()) if readings_of(pd.Index(column))]
    at = max(timed, key=lambda at: table.iloc[:, at].nunique(), default=None)
    numbered = any(map(_FIGURE.match, headings))
    is_index_timed = table.index.nlevels > 1 or readings_of(table.index)
    if is_labelled(table.index) and (at is None or is_index_timed or not table.iloc[:, at].is_unique):
        times, at = table.index, None
    elif at is not None:
        times = pd.Index(table.iloc[:, at])
    elif is_long or any(map(_TIME.search, headings)):
        # The reader knows the headings of times, and checks those columns itself.
        return [headings, *rows]
    else:
        times = table.index
        if not numbered:
            timeline.add(place, times)
            return [headings, *rows]

    if is_long and not times.to_frame().isna().any(axis=None):
        timeline.add(place, times.unique())
        column = list(times.factorize()[0] + 1)
    elif are_repeated_dates(times) and any(
        _TIME.search(headings[i]) for i in range(len(headings)) if i != at
    ):
        # Another column gives the hour, which the reader checks.
        if not are_days_in_order(times):
            raise field_error(place, "its dates do not run on; give every day, in order")
        column = [f"{day:%Y-%m-%d}" for day in starts_of(next(filter(are_days_in_order, readings_of(times))))]
    else:
        timeline.add(place, times)
        column = list(range(1, len(rows) + 1))
    title = "date" if isinstance(column[0], str) else "period"
    # The columns keep their places, by which `demand_columns` may name them.
    where = slice(0, 0) if at is None else slice(at, at + 1)
    for row, cell in zip([headings, *rows], [title, *column], strict=True):
        row[where] = [cell] * (times.nlevels if at is None else 1)
    return [headings, *rows]


def _check_filled(table: pd.DataFrame, place: str, used: Iterable[str] | None) -> None:
    """A reader passes over rows and columns that hold no figure, which would drop their periods or units."""
    loads = [heading for heading in table.columns if _LOAD.fullmatch(heading)] if place == "demand" else []
    names = {name.strip().lower() for name in used or loads}
    first = 1 + table.index.nlevels * is_labelled(table.index)
    chosen = {name for at, name in enumerate(table.columns.str.lower(), first) if names & {name, str(at)}}
    for heading, (_, column) in zip(table.columns, table.items(), strict=True):
        missing = column.isna().to_numpy()
        is_label = _TIME.search(heading) or _BUS.fullmatch(heading) or readings_of(pd.Index(column))
        if heading.lower() in chosen or not is_label:
            is_figure = _are_figures(column)
            is_remark = not (is_figure.any() or missing.all() or pd.api.types.is_numeric_dtype(column))
            if heading.lower() not in chosen and (chosen or is_remark):
                continue
            missing = ~is_figure
        if missing.any():
            row = int(missing.argmax())
            path, label = _place_of(column, row, place if table.shape[1] == 1 else f"{place}.{heading}")
            expected = "a label" if is_label else "a finite number"
            raise field_error(path, f"expected {expected}{label}, received {column.iloc[row]}")


def _are_figures(column: Any) -> Any:
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iuf":
        return np.isfinite(column.to_numpy())
    return np.array([bool(_FIGURE.match(str(cell))) for cell in column])
