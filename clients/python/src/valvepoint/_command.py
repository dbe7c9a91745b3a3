"""Finds the valvepoint command."""

import json
import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ._errors import UnavailableError, type_error
from ._files import FilePath

_HOW_TO_GET = (
    "the valvepoint command was not found. Install Node 20.19 or later, and in a clone of Valvepoint run "
    "`npm ci` and `pip install ./clients/python`, or `npm install --global ./$(npm pack --silent)`. "
    'Or set VALVEPOINT_COMMAND to its path, or connect to a running server with Client("HOST:PORT")'
)


def find_command(given: FilePath | None) -> list[str]:
    """The program and its first arguments."""
    named = given or os.environ.get("VALVEPOINT_COMMAND")
    if named and not isinstance(named, str | os.PathLike):
        raise type_error("command", "a path", named)
    if found := shutil.which(os.fspath(named or "valvepoint")):
        return [found]
    if named:
        raise UnavailableError(f"{named}: {_HOW_TO_GET}", "unavailable")
    passed_over = ""
    for path in _candidates():
        if _may_be_planted(path):
            passed_over = f". {path} was not run, as another user has put it in a folder that is open to all"
        elif path.suffix != ".js":
            return [str(path)]
        elif node := shutil.which("node"):
            return [node, str(path)]
        else:
            raise UnavailableError(f"{path} needs Node 20.19 or later on the PATH", "unavailable")
    raise UnavailableError(_HOW_TO_GET + passed_over, "unavailable")


def _candidates() -> Iterator[Path]:
    """The clone that pip installed from comes first, as the user has already chosen to run its code."""
    with suppress(metadata.PackageNotFoundError, OSError):
        origin = json.loads(metadata.distribution("valvepoint").read_text("direct_url.json") or "{}")
        if "dir_info" in origin:
            package = Path(url2pathname(urlsplit(origin["url"]).path))
            script = package.parent.parent / "dist" / "cli.js"
            if package.parts[-2:] == ("clients", "python") and script.is_file():
                yield script
    with suppress(OSError):
        for folder in (Path.cwd(), *Path.cwd().parents):
            if found := shutil.which("valvepoint", path=folder / "node_modules" / ".bin"):
                yield Path(found)


def _may_be_planted(path: Path) -> bool:
    """Whether part of the path is another user's, in a folder such as /tmp to which anyone may write."""
    return hasattr(os, "getuid") and any(
        part.lstat().st_uid not in (0, os.getuid()) and part.parent.stat().st_mode & stat.S_IWOTH
        for whole in (path, path.resolve())
        for part in (whole, *whole.parents)
    )
