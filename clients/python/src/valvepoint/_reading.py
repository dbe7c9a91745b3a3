"""Users' tables, dicts and paths as a ReadCase request, which the server reads just as the command does."""

import json
import os
import re
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd

from ._by_unit import check_loss_labels, loss_table
from ._document import as_document
from ._errors import InputError, field_error, type_error
from ._files import csv_file, is_blank, json_file, rows_of, user_file
from ._inputs import CaseSource, is_name
from ._messages import build
from ._results import Result
from ._series import as_pandas, figure, figures_of, is_labelled, is_series, period_rows
from ._timeline import Timeline

# Keys of a unit that hold lists or dicts, for which a table of units has no cell.
_NESTED = ("minByPeriod", "maxByPeriod", "segments", "commitment", "storage", "emissions")


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


class Reading:
    """One reading of a case. `read` calls ReadCase."""

    def __init__(self, read: Callable[..., Any], case: CaseSource, options: Mapping[str, Any]) -> None:
        self._read = read
        self._options = dict(options)
        self._case: Any = _with_nested_keys(case) if isinstance(case, pd.DataFrame) else case
        self._own_minutes: float | None = None
        if isinstance(self._case, Mapping):
            self._take_dict()
        self.timeline = Timeline(read, self._options.get("period_minutes", self._own_minutes))
        self._labels: dict[str, Any] = {}
        self._fields: dict[str, Any] = {}
        demand = self._options.get("demand")
        if demand is not None:
            self._fields.update([self._demand(demand)])
        self._sets_length = self._do_series_set_length(demand)
        self._fields.update(self._option(*entry) for entry in self._options.items() if entry[0] != "demand")
        self._source = {"case_name": case} if is_name(case) else {"file": self._case_file()}

    def _take_dict(self) -> None:
        """Its demand goes the way of the keyword, if it may be a table or by bus."""
        self._case = dict(self._case)
        if not is_blank(minutes := self._case.get("periodMinutes")):
            self._own_minutes = figure(minutes, "periodMinutes")
        demand = self._case.get("demand")
        if isinstance(demand, pd.Series | pd.DataFrame | Mapping) and "units" in self._case:
            del self._case["demand"]
            if self._options.setdefault("demand", demand) is demand and self._own_minutes:
                self._options.setdefault("period_minutes", self._own_minutes)

    def _do_series_set_length(self, demand: Any) -> bool:
        """Whether their times give the length of a period. Otherwise they must agree with the case's."""
        if self.timeline.minutes is not None:
            # The demand has times, and they replace the case's own length as a demand file's do.
            return True
        is_open = isinstance(self._case, pd.DataFrame | Mapping) and self._own_minutes is None
        # The server may yet find times in a file's or a table's columns.
        return is_open and not (
            _is_path(demand) or (isinstance(demand, pd.DataFrame) and demand.shape[1] > 1)
        )

    def answer(self, as_json: bool = False) -> Any:
        """The case: a message, or a dict in the case format."""
        if self._sets_length:
            self._fields.setdefault("period_minutes", self.timeline.minutes)
        try:
            read = self._read(**self._source, options=build("ReadOptions", **self._fields), as_json=as_json)
        except InputError as error:
            error.args = (re.sub(r"^(\w+)\.csv: row (\d+)", self._with_label, str(error), flags=re.M),)
            raise
        case = json.loads(read.json) if as_json else read.case
        self.timeline.check((case.get("periodMinutes") if as_json else case.period_minutes) or 60)
        demand: Any = self._options.get("demand")
        if _is_by_period(demand) and set(map(str, demand)) <= _names_in(case, "network", "buses"):
            message = "its keys may be periods or buses; give a list by period, or a list for each bus"
            raise field_error("demand", message)
        if isinstance(loss := self._options.get("loss"), pd.DataFrame):
            check_loss_labels(loss, _names_in(case, "units"))
        return case

    def _with_label(self, found: re.Match[str]) -> str:
        """The user knows a DataFrame's rows by its index, not by the lines of our file."""
        labels, row = self._labels.get(found[1], ()), int(found[2]) - 2
        return f"{found[0]} (index {labels[row]})" if 0 <= row < len(labels) else found[0]

    def _csv(self, name: str, rows: list[list[Any]], index: Any) -> Any:
        if len(rows) == len(index) + 1:
            self._labels[name] = index
        return csv_file(name, rows, self._options.get("decimal"))

    def _table(self, name: str, table: pd.DataFrame, index_title: str) -> Any:
        """A table of units, of losses or of outputs."""
        headings = [
            " ".join(map(str, key)).strip() if isinstance(key, tuple) else key for key in table.columns
        ]
        rows = [headings, *rows_of(table)]
        titles = [index_title if title is None else title for title in table.index.names]
        for level in reversed(range(len(titles)) if is_labelled(table.index) else []):
            # As after set_index("name", drop=False).
            if titles[level] not in headings:
                for row, label in zip(
                    rows, [titles[level], *table.index.get_level_values(level)], strict=False
                ):
                    row.insert(0, label)
        return self._csv(name, rows[int(pd.api.types.is_integer_dtype(table.columns)) :], table.index)

    def _case_file(self) -> Any:
        if _is_path(self._case):
            return user_file(self._case, "case")
        if not isinstance(self._case, Mapping | pd.DataFrame):
            raise type_error("case", "a DataFrame, a dict or a path", self._case)
        if isinstance(self._case, Mapping):
            return json_file("case", as_document(self._case, self.timeline))
        return self._table("case", self._case, "name")

    def _demand(self, given: Any) -> tuple[str, Any]:
        if _is_path(given):
            return "demand_file", user_file(given, "demand")
        if not is_series(given):
            return "demand", figure(given, "demand")
        if not isinstance(given, pd.Series | pd.DataFrame | Mapping):
            return "demand_by_period", figures_of(given, "demand", self.timeline)
        table = as_pandas(given, "demand")
        if isinstance(table, pd.Series):
            table = table.to_frame("demand")
        used = _listed("demand_columns", self._options.get("demand_columns", []))
        headings, *rows = period_rows(table, "demand", self.timeline, used)
        # The reader would take a heading that is only a number for a load.
        headings = [re.sub(r"^[\d.]+$", r"\g<0> (MW)", heading) for heading in headings]
        return "demand_file", self._csv("demand", [headings, *rows], table.index)

    def _availability(self, given: Any) -> Any:
        if isinstance(given, pd.Series):
            if given.name is None:
                raise field_error("availability", "a Series must have its unit's name; use .rename")
            given = {given.name: given}
        if isinstance(given, pd.DataFrame):
            rows = period_rows(as_pandas(given, "availability"), "availability", self.timeline)
            return self._csv("availability", rows, given.index)
        if not isinstance(given, Mapping):
            raise type_error("availability", "a DataFrame, a dict of series by unit, or a path", given)
        return json_file(
            "availability",
            {
                str(unit): figures_of(each, f"availability.{unit}", self.timeline)
                for unit, each in given.items()
            },
        )

    def _loss(self, given: Any) -> Any:
        if isinstance(given, Mapping) and "B" in given and set(given) <= {"B", "B0", "B00", "baseMVA"}:
            return json_file("loss", as_document({"loss": given}, self.timeline))
        return self._table("loss", loss_table(given), "")

    def _option(self, key: str, value: Any) -> tuple[str, Any]:
        """The field that carries it, and its value there."""
        if key in ("after", "availability", "loss") and _is_path(value):
            return key, user_file(value, key)
        if key == "availability":
            return key, self._availability(value)
        if key == "loss":
            return key, self._loss(value)
        if key == "after":
            return self._after(value)
        if key in ("columns", "demand_columns"):
            return key, _listed(key, value)
        if key in ("emission_cap", "emission_price", "fuel_price") and isinstance(value, Mapping | pd.Series):
            named = {str(name): figure(each, f"{key}.{name}") for name, each in value.items()}
            if key == "fuel_price":
                return key, ",".join(f"{fuel}={price}" for fuel, price in named.items())
            return f"{key}_by_name", named
        if key in ("reserve", "emission_cap") and is_series(value):
            raise field_error(key, "takes one figure; give one for each period in a case's dict")
        return key, str(value) if key in ("reserve", "sheet", "fuel_price") else value

    def _after(self, given: Any) -> tuple[str, Any]:
        if isinstance(given, Result):
            return "after_result", given._message
        if isinstance(given, Mapping):
            return "after", json_file("after", as_document(given, self.timeline))
        if isinstance(given, pd.DataFrame):
            return "after", self._table("after", given, "time")
        raise type_error("after", "a result or a path", given)


def _with_nested_keys(units: pd.DataFrame) -> Any:
    """A table of units in the case format, as `read_case` gives them, is read as a case."""
    nested = any(key in _NESTED and any(map(is_series, column)) for key, column in units.items())
    return {"name": "case", "units": units} if nested else units


def _names_in(case: Any, *keys: str) -> set[str]:
    """Of the units or buses of a case, as a dict or as a message."""
    for key in keys:
        case = case.get(key, {}) if isinstance(case, dict) else getattr(case, key)
    return {each.get("name", "") if isinstance(each, dict) else each.name for each in case}


def _is_by_period(demand: Any) -> bool:
    return isinstance(demand, Mapping) and not any(map(is_series, demand.values()))


def _listed(key: str, value: Any) -> list[str]:
    if isinstance(value, str):
        return re.split("[,;]", value)
    if isinstance(value, Mapping):
        return [f"{heading}={meaning}" for heading, meaning in value.items()]
    if not is_series(value):
        raise type_error(key, "a list of names", value)
    return [str(name) for name in value]
