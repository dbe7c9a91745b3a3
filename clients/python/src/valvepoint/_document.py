"""A case given as a dict, which may hold anything of NumPy's or pandas', as plain JSON values."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from ._by_unit import in_unit_order
from ._errors import field_error, type_error
from ._files import is_blank
from ._series import figures_of, is_labelled, is_series
from ._timeline import Timeline
from ._times import readings_of

_BY_PERIOD = re.compile(
    r"demand|units\[\d+\]\.(min|max)ByPeriod|reserves\[\d+\]\.mw|pollutants\..*\.cap"
    r"|constraints\[\d+\]\.(min|max)|network\.buses\[\d+\]\.demand"
)
_DEEPEST = 32


def as_document(case: Mapping[str, Any], timeline: Timeline) -> Any:
    """A key that holds None or NaN is left out, as a blank cell is, and a DataFrame is a list of its rows."""
    loss = case.get("loss")
    if not isinstance(loss, Mapping):
        return _plain(case, "", timeline, 0)
    document = _plain({**case, "loss": None}, "", timeline, 0)
    units = document.get("units")
    names = [
        str(unit.get("name", f"G{number}"))
        for number, unit in enumerate(units if isinstance(units, list) else [], 1)
        if isinstance(unit, dict)
    ]
    terms = {key: in_unit_order(term, names, f"loss.{key}") for key, term in loss.items()}
    return {**document, "loss": _plain(terms, "loss", timeline, 1)}


def _plain(value: Any, path: str, timeline: Timeline, depth: int) -> Any:
    if isinstance(value, str | int) or value is None:
        return value
    if isinstance(value, np.generic | np.ndarray) and value.ndim == 0 and value.dtype.kind not in "mM":
        return _plain(float(value) if value.dtype.kind == "f" else value.item(), path, timeline, depth)
    if isinstance(value, float | Decimal):
        # JSON has no such number. As text, it is refused with its path.
        return float(value) if math.isfinite(value) else str(value)
    if not is_series(value) or isinstance(value, bytes):
        raise type_error(path, "a number, text, a list or a dict", value)
    if depth > _DEEPEST:
        raise field_error(path, "is nested too deeply")
    if _BY_PERIOD.fullmatch(path) or (isinstance(value, pd.Series) and readings_of(value.index)):
        return figures_of(value, path, timeline)
    if isinstance(value, pd.DataFrame):
        value = _records(value, path)
    elif isinstance(value, pd.Series) and (path.endswith(".weights") or "pmax" in value or "name" in value):
        # Weights by unit, or one row of a table.
        _check_unique(value.index, path)
        value = dict(value.items())
    if not isinstance(value, Mapping):
        return [_plain(item, f"{path}[{at}]", timeline, depth + 1) for at, item in enumerate(value)]
    return {
        str(key): _plain(inner, f"{path}.{key}".removeprefix("."), timeline, depth + 1)
        for key, inner in value.items()
        if not is_blank(inner)
    }


def _records(table: pd.DataFrame, path: str) -> list[Any]:
    _check_unique(table.columns, path)
    records = table.to_dict("records")
    for level, name in enumerate(table.index.names if is_labelled(table.index) else []):
        key = "name" if name is None or str(name).lower() in ("unit", "generator", "line") else name
        if key not in table.columns:
            for record, label in zip(records, table.index.get_level_values(level), strict=True):
                record[key] = str(label) if key == "name" and not is_blank(label) else label
    return records


def _check_unique(labels: Any, path: str) -> None:
    if not labels.is_unique:
        raise field_error(path, f"has {labels[labels.duplicated()][0]!r} twice; keep one")
