"""Figures with a row or a column for each unit: losses and outputs."""

from typing import Any

import numpy as np
import pandas as pd

from ._errors import field_error, type_error, warn_of_doubt
from ._series import is_labelled


def in_unit_order(term: Any, names: list[str], place: str) -> Any:
    """Labelled loss coefficients in the order of the units."""
    if not isinstance(term, pd.Series | pd.DataFrame):
        return term
    if not names and any(map(is_labelled, term.axes)):
        raise field_error(place, "its labels can be matched only beside the units, in a case's dict")
    # Labels that name no unit, such as P1 and P2, only count them.
    orders = (
        range(len(labels))
        if is_labelled(labels) and set(names).isdisjoint(map(str, labels))
        else unit_order(labels, names, place)
        for labels in term.axes
    )
    return term.to_numpy()[np.ix_(*orders)]


def _check_counted(labels: Any, place: str) -> None:
    if not labels.is_monotonic_increasing:
        message = f"the numbers {labels.tolist()[:8]} are out of order; the figures are taken as they stand"
        warn_of_doubt(place, f"{message}, in the order of the units")


def unit_order(labels: Any, names: list[str], place: str) -> list[int]:
    """Where each unit is among the labels. Numbers that name no units only count them."""
    texts = [str(label) for label in labels]
    counts = pd.api.types.is_integer_dtype(labels) and set(texts) != set(names)
    if counts:
        _check_counted(labels, place)
    if counts or texts == names:
        return list(range(len(texts)))
    places, known = {text: at for at, text in enumerate(texts)}, set(names)
    missing = [name for name in names if name not in places]
    unknown = [text for text in texts if text not in known]
    if missing or unknown or not len(texts) == len(places) == len(names):
        raise field_error(place, f"needs each unit once; missing: {missing[:8]}, unknown: {unknown[:8]}")
    return [places[name] for name in names]


def loss_table(given: Any) -> pd.DataFrame:
    """B, and perhaps B0 and B00 under it. One triangle of B may be blank."""
    try:
        table = pd.DataFrame(given)
    except (TypeError, ValueError):
        raise type_error("loss", "a matrix, a DataFrame or a path", given) from None
    for labels in table.axes:
        if not is_labelled(labels):
            _check_counted(labels, "loss")
    figures = table.infer_objects().select_dtypes("number")
    size = figures.shape[1]
    blank = figures.isna().to_numpy(bool)[:size]
    above = np.triu(np.ones_like(blank), 1)
    if blank.any() and not (np.array_equal(blank, above) or np.array_equal(blank, above.T)):
        row, column = np.argwhere(blank)[0]
        raise field_error(f"loss[{row}][{column}]", "expected a finite number, received nan")
    return table


def check_loss_labels(table: pd.DataFrame, names: set[str]) -> None:
    """Labels that name only some of the units would be taken in order, whatever they say."""
    known = {name.lower() for name in names}
    for labels in filter(is_labelled, table.axes):
        missing = known - {str(label).strip().lower() for label in labels}
        if missing and missing != known:
            raise field_error("loss", f"names some of the units, but not {sorted(missing)[:8]}")
