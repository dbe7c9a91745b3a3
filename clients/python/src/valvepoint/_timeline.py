"""What the indexes of a call's series say of its periods. Every series passes through here."""

import math
import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._errors import InputError, field_error, warn_of_doubt
from ._files import csv_file, json_file
from ._messages import build
from ._times import (
    DAY,
    HOUR,
    are_repeated_dates,
    has_times_of_day,
    own_length,
    readings_of,
    starts_of,
    steps_of,
)

_IN_ORDER = "To take the rows as they stand, give a list, or drop the index with .reset_index(drop=True)"
_AS_THEY_STAND = "the rows are taken in order, each as one period"
_COUNT = re.compile(r"(?:(?:h|he|hr|hour|t|p|period|step)[ _]?)?(-?\d+)(?:\.0)?", re.I)
_HOURS = re.compile(r"hours?", re.I)
_UNDER_AN_HOUR = re.compile(r"min|sec", re.I)
_ON_THE_HOUR = re.compile(r"\d\d?(:00){1,2}")
_TOTAL = re.compile(r"(grand )?totals?|sum|mean|average|all", re.I)
_NOT_HOURS = re.compile(r"(sec(ond)?|day|week|month|year)s?|day_?of_?(week|year)|date", re.I)
_DATE_IN_DIGITS = re.compile(r"(19|20)\d{6}")
# No times state this length, so a case that comes back with it has learnt nothing from them.
_UNSTATED = 7.7
_ONE_UNIT = {"periodMinutes": _UNSTATED, "units": [{"pmin": 0, "pmax": 1, "a": 0, "b": 1, "c": 0}]}


class _Timing(NamedTuple):
    minutes: float | None = None
    starts: tuple[Any, ...] = ()
    """When the first period begins, in each way that its label can be read."""


class Timeline:
    """`read` calls ReadCase. `told` is the length of a period, if the user has stated one."""

    def __init__(self, read: Callable[..., Any], told: float | None) -> None:
        self._read = read
        self._told = told if told and told > 0 else None
        self._timed: dict[str, _Timing] = {}
        self._last: tuple[Any, _Timing] | None = None

    def add(self, place: str, index: Any) -> None:
        """Refuses an index whose periods are uneven, or not as long as those of the series before it."""
        # A network's loads are thousands of columns of one table.
        if not (self._last and index.identical(self._last[0])):
            self._last = index, self._timing_of(place, index)
        timing = self._last[1]
        if timing.minutes is None:
            return
        # The first series of each kind stands for all that agreed with it.
        for other, earlier in self._timed.items():
            _check_same(place, timing, other, earlier)
        if all(_kind(earlier) != _kind(timing) for earlier in self._timed.values()):
            self._timed[place] = timing

    @property
    def minutes(self) -> float | None:
        """The length of a period, if any series so far has times."""
        return next((timing.minutes for timing in self._timed.values()), None)

    def check(self, minutes: float) -> None:
        """Refuses a case that was read with periods of another length."""
        if self.minutes is not None and not math.isclose(self.minutes, minutes):
            raise field_error(
                next(iter(self._timed)),
                f"its times are {self.minutes:g} minutes apart, but the case's periods are {minutes:g} "
                "minutes long; resample it, or state the right length with period_minutes",
            )

    def _timing_of(self, place: str, index: Any) -> _Timing:
        levels = [index.get_level_values(level) for level in range(index.nlevels)]
        for level in levels:
            if level.isna().any():
                raise field_error(f"{place}[{level.isna().argmax()}]", "has no time: its label is missing")
        if len(index) == 1:
            readings = next(filter(None, map(readings_of, reversed(levels))), None)
            return _by_times(place, readings) if readings else _Timing()
        *outer, inner = [level for level in levels if level.nunique() > 1] or levels[-1:]
        readings = readings_of(inner)
        # Labels beside the times, such as a tariff's, say nothing of a period.
        while not readings and any(map(has_times_of_day, outer)):
            inner = outer.pop()
            readings = readings_of(inner)
        if readings and outer and isinstance(readings[0], pd.TimedeltaIndex):
            readings = [starts_of(days) + readings[0] for days in _dates_of(outer[-1])] or readings
        if not outer and are_repeated_dates(inner):
            inner = readings[0].strftime("%Y-%m-%d").rename("date")
        elif readings:
            return _by_times(place, readings, outer)
        # A date shows how many periods a day has, even if there is only one.
        dates = [level for level in levels if level.nunique() == 1 and _dates_of(level)]
        return _Timing(self._by_labels(place, dates + outer, inner))

    def _by_labels(self, place: str, outer: list[Any], inner: Any) -> float | None:
        texts, name = [str(label).strip() for label in inner], str(inner.name)
        found = [_COUNT.fullmatch(text) for text in texts]
        counts = [int(match[1]) for match in found if match] if all(found) else []
        rises = {now - before for before, now in pairwise(counts)}
        if rises == {1}:
            outer = [level for level in outer if are_days_in_order(level)]
        are_days = _DATE_IN_DIGITS.fullmatch(texts[0]) or _NOT_HOURS.fullmatch(name)
        # pandas' own row numbers, or what a filter has left of them.
        are_rows = rises == {1} or (len(rises) > 1 and min(rises) > 0)
        if are_rows and inner.name is None and not (outer or are_days):
            return None
        if total := next(filter(_TOTAL.fullmatch, texts), None):
            raise field_error(place, f"the label {total!r} is not a period as the others are; drop it")
        if not all(map(_counts_days, outer)):
            warn_of_doubt(place, f"its periods do not run on; {_AS_THEY_STAND}. {_one_at_a_time(outer[0])}")
            first = slice(_starts_again(outer).argmax() + 1)
            outer, inner = [level[first] for level in outer if _dates_of(level)], inner[first]

        runs_on = rises <= {1, 1 - 1440 / (self._told or 60)} or len(inner) < len(texts)
        try:
            if stated := self._by_reader(place, outer, inner):
                return stated
        except InputError as error:
            if not self._may_be_picked(str(error), outer, inner, rises):
                raise
            runs_on = False
        if not runs_on:
            warn_of_doubt(place, f"its labels do not rise by one period; {_AS_THEY_STAND}. {_IN_ORDER}")
        elif self._told is None and (are_days or not counts):
            warn_of_doubt(
                place,
                f"labels such as {texts[0]!r} do not say how long a period is; {_AS_THEY_STAND}: "
                "an hour, unless the case says otherwise. Index it by time, or give period_minutes",
            )
        return 60 if self._told is None and _HOURS.fullmatch(name) else None

    def _may_be_picked(self, refusal: str, outer: list[Any], inner: Any, rises: set[int]) -> bool:
        """The reader wants a file to run on, but a user may well have picked hours from a table."""
        if "rises by" in refusal:
            return {rise for rise in rises if rise > 0} not in ({15}, {30})
        are_short = _UNDER_AN_HOUR.search(str(inner.name)) or any(
            _HOURS.fullmatch(str(level.name)) for level in outer
        )
        are_hours = (rises and not are_short) or all(_ON_THE_HOUR.fullmatch(str(label)) for label in inner)
        return "does not follow" in refusal and bool(are_hours or self._told)

    def _by_reader(self, place: str, outer: list[Any], inner: Any) -> float | None:
        """Clock times and counts mean what they would in a demand file, so the server reads them."""
        titles = [*(level.name or "date" for level in outer), inner.name or "time", "demand"]
        rows = [titles, *([*map(str, labels), 0] for labels in zip(*outer, inner, strict=True))]
        file = csv_file("index", rows, None)

        def minutes_read(told: float | None) -> float | None:
            options = build("ReadOptions", demand_file=file, period_minutes=told)
            case = self._read(file=json_file("case", _ONE_UNIT), options=options).case
            return None if case.period_minutes == _UNSTATED else float(case.period_minutes or 60)

        try:
            try:
                return minutes_read(None)
            except InputError:
                if self._told is None:
                    raise
                return minutes_read(self._told)
        except InputError as error:
            cause = re.sub(r"^index\.csv: (row \d+: )?", "", str(error).splitlines()[0])
            cause = cause.replace("--period-minutes", "period_minutes")
            raise field_error(place, f"in its index, {cause}. {_IN_ORDER}") from None


def _dates_of(level: Any) -> list[Any]:
    return [times for times in readings_of(level) if not isinstance(times, pd.TimedeltaIndex)]


def are_days_in_order(dates: Any) -> bool:
    """Whether each is the day of the one before, or the day after."""
    return any(
        steps_of(starts_of(times).tz_localize(None)).isin([pd.Timedelta(0), DAY]).all()
        for times in _dates_of(dates)
    )


def _counts_days(level: Any) -> bool:
    """Whether an outer level only counts the days, or hours, in which the inner one starts again."""
    name = str(level.name).lower()
    counted = name == "day" and all(
        isinstance(now, int) and now - before in (0, 1) for before, now in pairwise(level)
    )
    return bool(counted or _HOURS.fullmatch(name) or are_days_in_order(level))


def _starts_again(outer: Sequence[Any]) -> Any:
    """For each step between rows, whether an outer level changes there."""
    return np.any([level[1:] != level[:-1] for level in outer], axis=0)


def _one_at_a_time(level: Any) -> str:
    return f"To solve each value of its index's outer level by itself, use .loc[{level.tolist()[0]!r}]"


def _by_times(place: str, readings: list[Any], outer: Sequence[Any] = ()) -> _Timing:
    fewest = min(_odd_steps(times).sum() for times in readings)
    best = [times for times in readings if _odd_steps(times).sum() == fewest]
    times, step = best[0], _step_of(best[0])
    if fewest:
        _check_breaks(place, times, outer)
    if step is None:
        return _Timing()
    # 01/01, 02/01 and 03/01 may as well be months as days.
    if step >= DAY and any(_step_of(each) != step for each in readings):
        raise field_error(
            place, "its dates may be day first or month first; convert them with pd.to_datetime"
        )
    return _Timing(step / pd.Timedelta(minutes=1), tuple(starts_of(each)[0] for each in best))


def _step_of(times: Any) -> Any:
    """The commonest, so that an error names the odd one."""
    steps = steps_of(times)
    return own_length(times) or next(iter(steps[steps > pd.Timedelta(0)].to_series().mode()), None)


def _odd_steps(times: Any) -> Any:
    return steps_of(times) != _step_of(times)


def _check_breaks(place: str, times: Any, outer: Sequence[Any]) -> None:
    """Chosen days, investment periods and a change of the clocks break the times, but lose no period."""
    odd, step = _odd_steps(times), _step_of(times)
    lost = odd
    if step is not None and step < DAY:
        jumps, later = steps_of(times) - step, starts_of(times)[1:]
        lost = odd & (jumps % DAY != pd.Timedelta(0)) & ~_starts_again(outer)
        if getattr(later, "tz", True) is None:
            may_change = later.month.isin([3, 4, 9, 10, 11]) & (later.day_of_week == 6) & (later.hour <= 4)
            lost &= ~(may_change & (abs(jumps) == HOUR))
    row = int((lost if lost.any() else odd).argmax()) + 1
    message = f"{times[row]} does not follow {times[row - 1]} at the step of the others"
    if lost.any():
        raise field_error(f"{place}[{row}]", f"{message}. Sort it, and fill or resample any gap. {_IN_ORDER}")
    advice = f". {_one_at_a_time(outer[0])}" if outer else ""
    warn_of_doubt(f"{place}[{row}]", f"{message}; {_AS_THEY_STAND}{advice}")


def _kind(timing: _Timing) -> type | None:
    return type(timing.starts[0]) if timing.starts else None


def _check_same(place: str, timing: _Timing, other: str, earlier: _Timing) -> None:
    if timing.minutes != earlier.minutes:
        message = (
            f"its times are {timing.minutes:g} minutes apart, but those of {other} are {earlier.minutes:g}"
        )
        raise field_error(place, message)
    if timing.starts and _kind(timing) == _kind(earlier) and not set(timing.starts) & set(earlier.starts):
        message = f"starts at {timing.starts[0]}, but {other} starts at {earlier.starts[0]}"
        warn_of_doubt(place, f"{message}; their rows are matched in order")
