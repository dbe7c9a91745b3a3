"""The keywords of a call, and what they may hold."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any, Literal, TypedDict

import numpy as np
import pandas as pd

from ._errors import InputTypeError, field_error
from ._files import FilePath
from ._results import Result
from ._series import figure

CaseSource = pd.DataFrame | Mapping[str, Any] | FilePath
"""A table of units, a dict in the case format, a path, or the name of a bundled case."""


class ReadOptions(TypedDict, total=False):
    """The command's flags for reading a case."""

    demand: float | Iterable[float] | Mapping[Any, Any] | pd.DataFrame | FilePath
    loss: pd.DataFrame | Iterable[Iterable[float]] | Mapping[str, Any] | FilePath
    availability: pd.DataFrame | Iterable[float] | Mapping[str, Any] | FilePath
    after: Result | FilePath
    base_mva: float
    sheet: str | int
    columns: str | Sequence[str]
    coefficients: Literal["constant-first", "quadratic-first"]
    decimal: Literal["point", "comma"]
    encoding: str
    matrix: str
    rows: str
    transpose: bool
    fuel_price: float | Mapping[str, float]
    blank_as_zero: bool
    commit: bool
    demand_columns: str | Sequence[str]
    period_minutes: float | timedelta
    network: bool
    security: float
    reserve: float | str
    emission_cap: float | Mapping[str, float]
    emission_price: float | Mapping[str, float]


class Limits(ReadOptions, total=False):
    seed: int
    gap: float
    time_limit: float | timedelta
    max_iterations: int
    max_evaluations: int


class Settings(Limits, total=False):
    algorithm: str
    options: Mapping[str, Any]


_SECONDS_IN = {"period_minutes": 60, "time_limit": 1}


def _as_number(key: str, value: Any) -> Any:
    if key not in _SECONDS_IN:
        return value
    if isinstance(value, timedelta | np.timedelta64 | pd.offsets.Tick):
        return pd.Timedelta(value).total_seconds() / _SECONDS_IN[key]
    return figure(value, key)


def split(given: Mapping[str, Any], allowed: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    """Keywords as reading options and the rest. `allowed` is one of the classes above."""
    for key in given:
        if key not in allowed.__optional_keys__:
            message = f"unknown keyword; there are: {', '.join(sorted(allowed.__optional_keys__))}"
            raise field_error(key, message, InputTypeError)
    present = {key: _as_number(key, value) for key, value in given.items() if value is not None}
    reading = {key: present.pop(key) for key in list(present) if key in ReadOptions.__optional_keys__}
    return reading, present


def is_name(source: object) -> bool:
    return isinstance(source, str) and not any(mark in source for mark in "./\\")
