"""A dispatch to verify, as the fields of a VerifyRequest."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from ._by_unit import unit_order
from ._errors import field_error, type_error
from ._results import Result
from ._series import as_pandas, checked, is_series
from ._timeline import Timeline

Dispatch = Result | pd.DataFrame | Mapping[str, Any] | Iterable[float] | Iterable[Iterable[float]]
"""A result, or MW for one period or each. Names are matched to the units, and bare figures go in order."""


def dispatch_table(dispatch: Any, timeline: Timeline) -> pd.DataFrame:
    """A row for each period and a column for each unit."""
    if isinstance(dispatch, Result):
        if dispatch.cost is None:
            raise field_error("dispatch", f"the result is {dispatch.status}, and has none")
        return dispatch.dispatch
    if not is_series(dispatch):
        raise type_error("dispatch", "a result, or outputs in a list, a dict or a DataFrame", dispatch)
    table = as_pandas(dispatch, "dispatch")
    if isinstance(table, pd.DataFrame) and "unit" in table.index.names and "output" in table:
        table = table["output"]
    if isinstance(table, pd.Series) and all(map(is_series, table)):
        table = pd.DataFrame([row if isinstance(row, Mapping | pd.Series) else list(row) for row in table])
    elif isinstance(table, pd.Series) and list(table.index.names) == ["period", "unit"]:
        table = table.unstack("unit")
    elif isinstance(table, pd.Series):
        return pd.DataFrame([table.tolist()], columns=table.index)
    timeline.add("dispatch", table.index)
    return pd.DataFrame(table)


def dispatch_fields(dispatch: Any, table: pd.DataFrame, case: Any) -> dict[str, Any]:
    names = [
        unit.name if unit.HasField("name") else f"G{number}" for number, unit in enumerate(case.units, 1)
    ]
    states = {}
    if isinstance(dispatch, Result):
        # They mean nothing for a case whose units or lines are others.
        if dispatch._fields["units"] == names:
            states["running"] = [{"values": row["running"]} for row in dispatch._periods if row["running"]]
        if dispatch._fields["lines"] == [line.name for line in case.network.lines]:
            states["flows"] = [{"values": row["flows"]} for row in dispatch._periods if row["flows"]]
    # The places in a list are no names, even of units that are numbered.
    is_bare = isinstance(table.columns, pd.RangeIndex) and not hasattr(dispatch, "keys")
    order = range(table.shape[1]) if is_bare else unit_order(table.columns, names, "dispatch")
    if len(order) != len(names):
        raise field_error("dispatch", f"needs one output a unit ({len(names)}), received {len(order)}")
    columns = [checked(table.iloc[:, at], f"dispatch.{name}") for at, name in zip(order, names, strict=True)]
    return {"hourly_dispatch": [{"values": row} for row in zip(*columns, strict=True)], **states}
