"""The user's files, and the files that the package writes for the server's readers."""

import csv
import io
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._errors import field_error, file_error, type_error
from ._messages import class_named, to_json

FilePath = str | os.PathLike[str]

_REALS = (float, np.floating, Decimal)


@contextmanager
def user_path(given: FilePath, place: str) -> Iterator[Path]:
    """The path, for a block whose failures are then the package's own errors."""
    if not isinstance(given, str | os.PathLike):
        raise type_error(place, "a path", given)
    try:
        yield Path(os.fsdecode(given)).expanduser()
    except OSError as error:
        raise file_error(place, error) from None
    except (ValueError, RuntimeError) as error:
        raise field_error(place, f"{os.fspath(given)!r} is not a path: {error}") from None


def is_blank(value: Any) -> bool:
    return bool(pd.api.types.is_scalar(value) and pd.isna(value))


def user_file(given: FilePath, place: str) -> Any:
    with user_path(given, place) as path:
        name = path.name.encode(errors="replace").decode()
        return class_named("InputFile")(name=name, content=path.read_bytes())


def _own_file(name: str, text: str) -> Any:
    try:
        # The byte-order mark overrides `encoding`, which is for the user's files.
        return class_named("InputFile")(name=name, content=text.encode("utf-8-sig"))
    except UnicodeError as error:
        raise field_error(name, f"holds text that is not Unicode: {error}") from None


def json_file(name: str, value: Any) -> Any:
    return _own_file(f"{name}.json", to_json(value, name))


def csv_file(name: str, rows: Iterable[Sequence[Any]], decimal: object) -> Any:
    """One decimal mark holds for all the files of a request, so numbers are spelt to suit the user's."""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value, decimal == "comma") for value in row] for row in rows)
    return _own_file(f"{name}.csv", text.getvalue())


def _cell(value: Any, comma: bool) -> str:
    if isinstance(value, _REALS):
        spelt = "" if value != value else str(value).removesuffix(".0")
        # Unlike 1.234, 1.2340 cannot be taken for a number whose thousands are grouped.
        spelt += "0" if spelt[-4:-3] == "." else ""
        return spelt.replace(".", ",") if comma else spelt
    if isinstance(value, list | tuple | np.ndarray) and np.iterable(value):
        return f"[{('; ' if comma else ', ').join(_cell(item, comma) for item in value)}]"
    return "" if is_blank(value) else str(value)


def rows_of(table: pd.DataFrame) -> list[list[Any]]:
    """Its cells. A float32 stays one, as 0.1 would widen to 0.10000000149."""
    columns = (column.array if column.dtype == "float32" else column.tolist() for _, column in table.items())
    return [list(row) for row in zip(*columns, strict=True)]
