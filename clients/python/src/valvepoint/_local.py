"""A server of our own, on a free loopback port."""

import json
import os
import secrets
import subprocess
import tempfile
import threading
from collections.abc import Sequence

from ._command import find_command
from ._errors import UnavailableError

# These describe some other server, and would stop ours from starting or make it wait for another's workers.
_NOT_INHERITED = ("VALVEPOINT_TLS", "VALVEPOINT_TOKEN", "VALVEPOINT_QUEUE", "VALVEPOINT_METRICS")
# Nobody else shares this server, so only the caller's own limits should end a run.
_DEFAULTS = {
    "VALVEPOINT_MAX_SECONDS": "1000000000",
    "VALVEPOINT_MAX_IDLE_SECONDS": "3600",
    "VALVEPOINT_WORKERS": str(min(4, os.cpu_count() or 1)),
}
_START_SECONDS = 60
_STOP_SECONDS = 10


class LocalServer:
    def __init__(self, command: str | os.PathLike[str] | None, flags: Sequence[str]) -> None:
        # Other users of the machine can reach a loopback port.
        self.token = secrets.token_hex(32)
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)}
        # It ends when its stdin does, so it cannot outlive a Python that is killed.
        ours = "serve --host 127.0.0.1 --port 0 --json --log-level error --drain-seconds 0 --until-stdin-ends"
        arguments = [*find_command(command), *ours.split(), *flags]
        with tempfile.TemporaryFile() as log:
            try:
                self._process = subprocess.Popen(
                    arguments,
                    env={**_DEFAULTS, **inherited, "VALVEPOINT_TOKEN": self.token},
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    # Ctrl-C is for the run, and must not reach the server.
                    start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                )
            except (OSError, ValueError) as error:
                raise UnavailableError(f"valvepoint did not start: {error}", "unavailable") from None
            try:
                self.address: str = json.loads(self._first_line())["address"]
            except BaseException as error:
                self.stop()
                if not isinstance(error, ValueError):
                    raise
                log.seek(0)
                cause = log.read().decode(errors="replace").strip() or "it gave no address"
                raise UnavailableError(f"valvepoint did not start: {cause}", "unavailable") from None

    def _first_line(self) -> bytes:
        timer = threading.Timer(_START_SECONDS, self._process.kill)
        timer.start()
        try:
            return self._process.stdout.readline() if self._process.stdout else b""
        finally:
            timer.cancel()

    def is_running(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        for pipe in (self._process.stdin, self._process.stdout):
            if pipe:
                pipe.close()
        try:
            self._process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
