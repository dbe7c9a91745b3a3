"""What the server answers, as figures and DataFrames. Power is in MW, and periods are counted from 1."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal
from typing import Any

import pandas as pd

from ._messages import class_named, to_plain

_DEFAULT_GAP = 1e-7


def shown_status(status: str, gap: float | None) -> str:
    """Under a loosened gap target, `optimal` says within what, rounded up so that it stays true."""
    if status != "optimal" or gap is None or not gap > _DEFAULT_GAP:
        return status
    percent = Context(prec=2, rounding=ROUND_CEILING).multiply(Decimal(str(gap)), 100)
    return f"optimal within {percent.normalize():f}%"


@dataclass(frozen=True)
class Progress:
    """The state of a run after an iteration. What is not yet known is None."""

    iteration: int
    evaluations: int
    seconds: float
    cost: float | None
    lower_bound: float | None
    gap: float | None


def progress_of(iteration: Any) -> Progress:
    fields = to_plain(iteration)
    return Progress(
        *(fields[key] for key in ("number", "evaluations", "elapsed", "best_cost", "lower_bound", "gap"))
    )


def table_of(messages: Any, *columns: str) -> pd.DataFrame:
    """One row a message. The columns are there even if no row is."""
    table = pd.DataFrame([to_plain(message) for message in messages], columns=list(columns))
    return (
        table.apply(lambda column: column.astype(float) if column.isna().all() else column)
        if len(table)
        else table
    )


class _Schedule:
    """The tables that a result and a verification share. One that does not apply is empty."""

    def __init__(self, message: Any) -> None:
        self._message = message
        self._fields = to_plain(message)
        self._periods: list[dict[str, Any]] = self._fields["periods"]
        self._index = pd.RangeIndex(1, len(self._periods) + 1, name="period")
        self.notes: list[str] = self._fields["notes"]
        """What was assumed or left out in reading the input."""

    def __getstate__(self) -> dict[str, Any]:
        # A message's class is built at import, so pickle cannot find it by name.
        message = self._message
        return {**vars(self), "_message": (message.DESCRIPTOR.full_name, message.SerializeToString())}

    def __setstate__(self, state: dict[str, Any]) -> None:
        name, content = state["_message"]
        vars(self).update(state, _message=class_named(name).FromString(content))

    def _by_period(self, key: str, names: str, kind: str) -> pd.DataFrame:
        rows = [period[key] for period in self._periods if period.get(key)]
        return pd.DataFrame(
            rows, index=self._index[: len(rows)], columns=pd.Index(self._fields[names], name=kind)
        )

    def _listed(self, key: str, *columns: str) -> pd.DataFrame:
        rows = [
            {"period": number, **row} for number, period in enumerate(self._periods, 1) for row in period[key]
        ]
        return pd.DataFrame(
            rows, columns=["period", "rule", "name", "outage", "total", "value", *columns, "measure"]
        )

    @property
    def dispatch(self) -> pd.DataFrame:
        """Outputs, with a row for each period and a column for each unit."""
        return self._by_period("dispatch", "units", "unit")

    @property
    def units(self) -> pd.DataFrame:
        """Output, cost ($/h) and whatever else applies: by unit, or by period and unit."""
        headings = {
            "dispatch": "output",
            "unit_costs": "cost",
            "fuels": "fuel",
            "penalty_factors": "penalty_factor",
            "running": "running",
            "energy": "energy",
        }
        columns = {
            heading: [value for period in self._periods for value in period.get(key, ())]
            for key, heading in headings.items()
        }
        if not any(columns["fuel"]):
            del columns["fuel"]
        index = pd.MultiIndex.from_product([self._index, self._fields["units"]], names=["period", "unit"])
        table = pd.DataFrame(
            {heading: values for heading, values in columns.items() if len(values) == len(index)}, index
        )
        return table.droplevel("period") if len(self._periods) == 1 else table

    @property
    def periods(self) -> pd.DataFrame:
        """Demand, loss, cost ($/h), and where they are known the price ($/MWh) and start cost ($)."""
        keys = ["demand", "loss", "surplus", "cost", "start_cost", "price"]
        rows = [[period.get(key) for key in keys] for period in self._periods]
        return pd.DataFrame(rows, self._index, keys, dtype=float).dropna(axis="columns", how="all")

    @property
    def emissions(self) -> pd.DataFrame:
        """Mass per hour, by period and pollutant."""
        return pd.DataFrame([period["emissions"] for period in self._periods], self._index)

    @property
    def flows(self) -> pd.DataFrame:
        """By period and line."""
        return self._by_period("flows", "lines", "line")

    @property
    def limits(self) -> pd.DataFrame:
        """Each sum that a rule limits. Of a network's lines, only those at a limit."""
        return self._listed("rows", "min", "max")


class Result(_Schedule):
    """The verified outcome of a run."""

    def __init__(self, message: Any) -> None:
        super().__init__(message)
        fields = self._fields
        self.name: str = fields["name"]
        self.status: str = fields["status"]
        """`optimal`, `feasible`, `infeasible` or `unsolved`."""
        self.stopped_by: str = fields["stopped_by"]
        self.message: str | None = fields["message"]
        """Why there is no dispatch."""
        self.cost: float | None = fields["cost"]
        self.lower_bound: float | None = fields["lower_bound"]
        self.gap: float | None = fields["gap"]
        self.price: float | None = self._periods[0]["price"] if len(self._periods) == 1 else None
        """$/MWh, for a single period. `periods` has those of several."""
        self.price_kind: str | None = fields["price_kind"]
        """`marginal`, or `convex-hull` where the next MW may cost more or less."""
        self.point: list[float] = fields["point"]
        """The best point of a benchmark function."""
        self.algorithm: str = fields["algorithm"]
        self.options: dict[str, Any] = fields["options"]
        self.seed: int = fields["seed"]
        self.iterations: int = fields["iterations"]
        self.evaluations: int = fields["evaluations"]
        self.seconds: float = fields["seconds"]

    @property
    def bus_prices(self) -> pd.DataFrame:
        """$/MWh, by period and bus."""
        return self._by_period("bus_prices", "buses", "bus")

    @property
    def binding(self) -> pd.DataFrame:
        """Each reserve, cap, constraint or line that binds, with the price of tightening it."""
        return self._listed("binding", "limit", "price")

    def __repr__(self) -> str:
        outcome = self.message if self.cost is None else f"cost {self.cost:.2f}"
        return f"<Result {self.name!r}: {shown_status(self.status, self.gap)}, {outcome}>"


class Verification(_Schedule):
    """The cost and faults of a dispatch, recomputed from the case."""

    def __init__(self, message: Any) -> None:
        super().__init__(message)
        self.feasible: bool = message.feasible
        self.cost: float = message.cost
        self.violations = table_of(message.violations, "constraint", "period", "unit", "amount", "message")

    def __repr__(self) -> str:
        return f"<Verification: {len(self.violations)} violations, cost {self.cost:.2f}>"
