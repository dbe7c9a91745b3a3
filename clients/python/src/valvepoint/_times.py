"""Labels that are dates, time stamps or durations, in whatever type pandas holds them."""

import re
import warnings
from contextlib import suppress
from datetime import date
from typing import Any

import pandas as pd

HOUR, DAY = pd.Timedelta(hours=1), pd.Timedelta(days=1)

_DURATION = re.compile(r"-?\d+ days?\b|\d+ ?min(utes?)?$")
_YEAR_FIRST = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d")
_DATE = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d\d|\d\d?[- ][a-z]{3,9}[- ]\d\d|[a-z]{3,9} \d\d?,? \d{4}", re.I)
_OFFSET = re.compile(r":\d\d(\.\d+)? ?(Z|UTC|[+-]\d\d(:?\d\d)?)$")


def readings_of(labels: Any) -> list[Any]:
    """The labels as an index of times: none if they are not times, and two if day and month may swap."""
    if isinstance(labels, pd.DatetimeIndex | pd.TimedeltaIndex | pd.PeriodIndex):
        return [labels]
    if len(labels) == 0 or pd.api.types.is_numeric_dtype(labels):
        return []
    plain = pd.Index([label.left if isinstance(label, pd.Interval) else label for label in labels])
    if isinstance(plain, pd.DatetimeIndex | pd.TimedeltaIndex | pd.PeriodIndex):
        return [plain]
    present = plain.dropna()
    if len(present) == 0 or not all(isinstance(label, str | date) for label in present):
        return []
    # A span, such as "01.01.2030 00:00 - 01.01.2030 00:15", goes by its start.
    texts = plain.map(lambda label: str(label).split(" - ")[0].strip(), na_action="ignore")
    ends_day = texts.str.contains(" 24:00", na=False)
    if not ends_day.any():
        return _parsed(texts)
    return [
        times + pd.to_timedelta(ends_day * 24, "h")
        for times in _parsed(texts.str.replace(" 24:00", " 00:00"))
    ]


def _parsed(texts: Any) -> list[Any]:
    present = texts.dropna()
    if all(_DURATION.match(text) for text in present):
        with suppress(ValueError):
            return [pd.to_timedelta(texts)]
    zoned = {bool(_OFFSET.search(text)) for text in present}
    ways: list[dict[str, Any]] = []
    if all(_YEAR_FIRST.match(text) for text in present):
        ways = [{"format": "ISO8601"}]
    elif all(_DATE.search(text) for text in present):
        ways = [{"dayfirst": False}, {"dayfirst": True}]
    readings = []
    for way in ways if len(zoned) == 1 else []:
        # pandas warns of the doubt that reading both ways settles.
        with suppress(ValueError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            readings.append(pd.to_datetime(texts, utc=True in zoned, **way))
    return readings


def are_repeated_dates(labels: Any) -> bool:
    readings = readings_of(labels) if labels.nlevels == 1 and not labels.is_unique else []
    return any(isinstance(each, pd.DatetimeIndex) and each.is_normalized for each in readings)


def has_times_of_day(labels: Any) -> bool:
    starts = map(starts_of, readings_of(labels))
    return any(isinstance(times, pd.TimedeltaIndex) or not times.is_normalized for times in starts)


def starts_of(times: Any) -> Any:
    return times.start_time if isinstance(times, pd.PeriodIndex) else times


def steps_of(times: Any) -> Any:
    starts = starts_of(times)
    return starts[1:] - starts[:-1]


def own_length(times: Any) -> Any:
    """The length that an index states by itself: a period's span, or the frequency of a lone stamp."""
    if isinstance(times, pd.PeriodIndex):
        return (times[0] + 1).start_time - times[0].start_time
    if len(times) == 1 and times.freq is not None:
        length = times[0] + times.freq - times[0]
        # A day is what pd.date_range gives when nothing is said.
        return length if length < DAY else None
    return None
