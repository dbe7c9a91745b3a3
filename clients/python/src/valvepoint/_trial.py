"""Your own algorithm at work on the server, which repairs, costs and counts its points."""

import threading
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Self

from ._duplex import Duplex
from ._errors import InputTypeError, ValvepointError, field_error
from ._files import FilePath, user_path
from ._messages import build
from ._results import Result, table_of
from ._transport import Transport

Figures = NDArray[np.float64]

# The driver keeps a little of a time limit back, for verifying.
_NEARLY = 0.9


class TrialOver(ValvepointError):
    """A point was offered after the trial had ended. The trial's `with` block takes this as its end."""


class TrialResult(Result):
    """The verified best of a trial's points, which `compare` can include."""

    def __init__(self, response: Any) -> None:
        super().__init__(response.result)
        self._json: str = response.result_json
        self.trace = table_of(response.result.trace, "evaluations", "cost")
        """How the best cost fell."""

    def save(self, path: FilePath) -> None:
        """Writes the file that `valvepoint compare --include` reads."""
        with user_path(path, "path") as file:
            file.write_text(self._json + "\n", encoding="utf-8")


def _warn_if_cut_short(result: Result, time_limit: float) -> None:
    if result.stopped_by == "request" or (
        result.stopped_by == "time" and result.seconds < _NEARLY * time_limit
    ):
        cause = "it is shutting down, or the trial passed its --max-seconds or --max-idle-seconds"
        message = f"the server ended the trial early, after {result.evaluations} evaluations: {cause}"
        warnings.warn(message, stacklevel=2)


class Trial:
    """An objective function over the box from `lower` to `upper`. A `with` block frees its worker."""

    def __init__(self, transport: Transport, job: Any) -> None:
        self._stream = Duplex(transport, "Trial")
        self._stream.send(build("TrialRequest", job=job))
        self._lock = threading.RLock()
        self._outcome: TrialResult | Exception | None = None
        self._is_closing = False
        self.evaluations = 0
        """Points costed so far."""
        try:
            bounds = self._read().bounds
        except KeyboardInterrupt:
            self._stream.cancel()
            raise
        self.lower: Figures = np.array(bounds.lower)
        self.upper: Figures = np.array(bounds.upper)

    @property
    def is_over(self) -> bool:
        """Whether the trial has ended, as it does when the budget is spent."""
        return self._is_closing or self._outcome is not None

    def __call__(self, points: ArrayLike) -> Any:
        """The cost of one point once it is repaired, or an array of costs for rows of points.

        A point that cannot be repaired costs infinity, as do the rows past the end of the budget.
        """
        costs = self._evaluate(points, False)[1]
        return float(costs[0]) if np.ndim(points) == 1 else costs

    def repair(self, points: ArrayLike) -> tuple[Figures, Figures]:
        """The rows as they were repaired, and their costs. It counts as a call does."""
        return self._evaluate(points, True)

    def _evaluate(self, given: ArrayLike, include_points: bool) -> tuple[Figures, Figures]:
        points = self._checked(given)
        costs = np.full(len(points), np.inf)
        if len(points) == 0:
            return points, costs
        request = build("TrialRequest")
        request.batch.include_points = include_points
        for values in points.tolist():
            request.batch.points.add(values=values)
        answer = self._exchange(request)
        costs[: len(answer.costs)] = answer.costs
        for row, point in enumerate(answer.points):
            points[row] = point.values
        return points, costs

    def _checked(self, given: ArrayLike) -> Figures:
        """The server would refuse the same, but only by ending the trial."""
        try:
            points = np.array(given, dtype=float, ndmin=2)
        except (TypeError, ValueError) as error:
            raise field_error(
                "points", f"expected numbers, or rows of them: {error}", InputTypeError
            ) from None
        if points.shape[1:] != self.lower.shape:
            message = (
                f"expected {len(self.lower)} numbers, or rows of them, received the shape {np.shape(given)}"
            )
            raise field_error("points", message)
        if not np.isfinite(points).all():
            row, column = np.argwhere(~np.isfinite(points))[0]
            message = f"expected a finite number, received {points[row, column]}"
            raise field_error(f"points[{row}][{column}]", message)
        return points

    def _exchange(self, request: Any) -> Any:
        with self._lock:
            if not self.is_over:
                # If Ctrl-C comes between, the answer must not be taken for a later batch's.
                self._is_closing = True
                self._stream.send(request)
                response = self._read()
                self._is_closing = False
                if response.HasField("batch"):
                    if response.batch.last:
                        self._read()
                    return response.batch
            raise TrialOver(f"the trial is over, after {self.result.evaluations} evaluations", "cancelled")

    def _read(self) -> Any:
        try:
            response = self._stream.receive()
        except Exception as error:
            self._outcome = error
            raise
        if response.HasField("batch"):
            self.evaluations = response.batch.evaluations
        if response.HasField("result"):
            self._outcome = TrialResult(response)
            self.evaluations = self._outcome.evaluations
            _warn_if_cut_short(self._outcome, response.result.settings.time_limit or np.inf)
        return response

    @property
    def result(self) -> TrialResult:
        """Ends the trial, and gives the verified best of all its points."""
        with self._lock:
            self._is_closing = True
            self._stream.end()
            while self._outcome is None:
                self._read()
        if isinstance(self._outcome, Exception):
            raise self._outcome
        return self._outcome

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> bool:
        try:
            _ = self.result
        except ValvepointError:
            # The block's own error says more.
            if error is None:
                raise
        return isinstance(error, TrialOver)
