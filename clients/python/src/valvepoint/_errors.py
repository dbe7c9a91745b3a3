import warnings
from collections.abc import Iterable
from typing import Any, NamedTuple


class FieldIssue(NamedTuple):
    path: str
    """Where the fault is, such as `units[3].pmax`."""
    message: str


class ValvepointError(Exception):
    """Any failure. A case that cannot be met is a result, not an error."""

    def __init__(self, message: str, code: str = "internal", issues: Iterable[FieldIssue] = ()) -> None:
        super().__init__(message)
        self.code = code
        """Its kind, such as `invalid-input` or `plugin-fault`."""
        self.issues = list(issues)


class InputError(ValvepointError, ValueError):
    """The caller can put it right by changing what they sent."""


class InputTypeError(InputError, TypeError):
    """An unknown keyword, or an argument of the wrong kind."""


class FileError(InputError, OSError):
    """A file cannot be read or written. It is also of the system's own kind, such as FileNotFoundError."""

    def __str__(self) -> str:
        return str(self.args[0])

    def __reduce__(self) -> Any:
        details = {name: getattr(self, name) for name in ("errno", "strerror", "filename")}
        return type(self), self.args, {**vars(self), **details}


class MissingFileError(FileError, FileNotFoundError): ...


class ForbiddenFileError(FileError, PermissionError): ...


class FolderError(FileError, IsADirectoryError): ...


class NotAFolderError(FileError, NotADirectoryError): ...


class UnavailableError(ValvepointError, ConnectionError):
    """The server cannot be started or reached, refuses the caller, or has no room now."""


_KINDS: dict[str, type[ValvepointError]] = {
    **dict.fromkeys(["invalid-input", "limit-exceeded", "unsupported", "not-found"], InputError),
    **dict.fromkeys(["unavailable", "overloaded"], UnavailableError),
}


def error_for(reason: str, message: str, issues: Iterable[FieldIssue] = ()) -> ValvepointError:
    """`reason` is as the server sends it, such as `INVALID_INPUT`."""
    code = reason.lower().replace("_", "-")
    return _KINDS.get(code, ValvepointError)(message, code, issues)


def field_error(path: str, message: str, kind: type[InputError] = InputError) -> InputError:
    return kind(f"{path}: {message}", "invalid-input", [FieldIssue(path, message)])


def warn_of_doubt(path: str, message: str) -> None:
    """For input that has a fair reading, which may not be the one that was meant."""
    warnings.warn(f"{path}: {message}", stacklevel=2)


def type_error(path: str, expected: str, received: object) -> InputError:
    return field_error(path, f"expected {expected}, received {type(received).__name__}", InputTypeError)


def file_error(path: str, cause: OSError) -> InputError:
    kinds = (kind for kind in FileError.__subclasses__() if isinstance(cause, kind.__bases__[1]))
    error = field_error(path, f"{cause.filename}: {cause.strerror}", next(kinds, FileError))
    for name in ("errno", "strerror", "filename"):
        setattr(error, name, getattr(cause, name))
    return error
