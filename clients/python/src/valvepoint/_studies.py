"""What many solves add up to."""

from typing import Any

import pandas as pd

from ._messages import to_plain
from ._results import shown_status, table_of


class _Study:
    def __init__(self, message: Any, main: pd.DataFrame) -> None:
        self._main = main
        self.name: str = message.name
        self.interrupted: bool = message.interrupted
        """Whether a stop or the server's time cap left part of it out."""
        self.notes: list[str] = list(message.notes)

    def __repr__(self) -> str:
        state = ", interrupted" if self.interrupted else ""
        shown = self._main
        if "status" in shown:
            shown = shown.assign(status=list(map(shown_status, shown["status"], shown["gap"])))
        return f"<{type(self).__name__} {self.name!r}{state}>\n{shown}"


class Comparison(_Study):
    """Seeded trials of several algorithms, with a rank-sum test of each pair."""

    def __init__(self, message: Any) -> None:
        figures = "trials feasible_trials best mean worst deviation hit_rate best_distance mean_distance"
        columns = ["algorithm", *figures.split(), "mean_evaluations", "mean_seconds", "best_seed"]
        self.summary = table_of(message.summaries, *columns).set_index("algorithm")
        super().__init__(message, self.summary)
        self.convergence = pd.DataFrame(
            [
                {"algorithm": row.algorithm, **to_plain(point)}
                for row in message.summaries
                for point in row.convergence
            ]
        )
        """Quartiles of the trials' relative distance from the reference cost, against evaluations."""
        self.trials = table_of(
            message.trials,
            "algorithm",
            "seed",
            "status",
            "stopped_by",
            "cost",
            "iterations",
            "evaluations",
            "seconds",
        )
        self.tests = table_of(
            message.tests, "first", "second", "statistic", "p_value", "holm_p_value", "better"
        )
        self.reference: float | None = message.reference.cost if message.HasField("reference") else None
        """The optimum if `proven`, or else the lowest cost found."""
        self.proven: bool = message.reference.proven
        self.message: str | None = message.message or None


class Sweep(_Study):
    """Cost and price against demand."""

    def __init__(self, message: Any) -> None:
        self.points = table_of(
            message.points, "demand", "status", "cost", "price", "gap", "loss", "message"
        ).set_index("demand")
        super().__init__(message, self.points)
        self.price_kind: str | None = to_plain(message)["price_kind"]


class Front(_Study):
    """The least cost under evenly spaced caps on one pollutant, cleanest first."""

    def __init__(self, message: Any) -> None:
        self.points = table_of(message.points, "cap", "emission", "cost", "status", "gap")
        super().__init__(message, self.points)
        self.pollutant: str = message.pollutant
        self.unit: str | None = message.unit or None
        self.message: str | None = message.message or None
        """Why there are no points."""
