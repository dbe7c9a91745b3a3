import os
import re
import threading
import weakref
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, Literal

import pandas as pd
from typing_extensions import Self, Unpack

from ._dispatch import Dispatch, dispatch_fields, dispatch_table
from ._errors import field_error, type_error
from ._inputs import CaseSource, Limits, ReadOptions, Settings, is_name, split
from ._jobs import Job
from ._local import LocalServer
from ._messages import build
from ._reading import Reading
from ._results import Result, Verification, table_of
from ._run import Run
from ._series import is_series
from ._studies import Comparison, Front, Sweep
from ._tls import PemFile, credentials_for
from ._transport import Transport
from ._trial import Trial, TrialResult


class Client:
    """A connection to a Valvepoint server.

    Without an address it starts the installed `valvepoint` (or `command`) at the first call, with `flags`
    such as `["--plugin", "my-method"]`, and stops it when it is closed or Python ends.

    With an address, `token` defaults to `VALVEPOINT_TOKEN`. `tls` uses the system's roots, and `ca`, `cert`
    and `key` name PEM files.
    """

    def __init__(
        self,
        address: str | None = None,
        *,
        token: str | None = None,
        tls: bool = False,
        ca: PemFile = None,
        cert: PemFile = None,
        key: PemFile = None,
        insecure: bool = False,
        command: str | os.PathLike[str] | None = None,
        flags: Sequence[str] = (),
    ) -> None:
        if not is_series(flags):
            raise type_error("flags", 'a list such as ["--plugin", "my-method"]', flags)
        self._command, self._flags = command, [str(flag) for flag in flags]
        self._lock = threading.RLock()
        self._server: LocalServer | None = None
        self._open: Transport | None = None
        self._remote = None
        if address is not None:
            token = token or os.environ.get("VALVEPOINT_TOKEN")
            self._remote = (address, token, credentials_for(tls, ca, cert, key), insecure, cert is not None)
            self._open = Transport(*self._remote)

    @property
    def _transport(self) -> Transport:
        with self._lock:
            if self._server and not self._server.is_running():
                self.close()
            if not self._open and self._remote:
                self._open = Transport(*self._remote)
            if not self._open:
                self._server = LocalServer(self._command, self._flags)
                self._stop_server = weakref.finalize(self, self._server.stop)
                self._open = Transport(self._server.address, self._server.token)
            return self._open

    def close(self) -> None:
        """Disconnects, and stops a server that it started. Another call would open it again."""
        with self._lock:
            if self._open:
                self._open.close()
            if self._server:
                self._stop_server()
            self._open = self._server = None

    def __reduce__(self) -> Any:
        # The module's functions are methods of one client, and a process pool must be able to send them.
        return "shared" if self is shared else super().__reduce__()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _reading(self, case: CaseSource, options: Mapping[str, Any]) -> Reading:
        return Reading(partial(self._transport.call, "ReadCase"), case, options)

    def _job_fields(
        self, case: CaseSource, keywords: Mapping[str, Any], allowed: Any = Settings
    ) -> dict[str, Any]:
        reading, settings = split(keywords, allowed)
        if is_name(case) and not reading:
            return {"case_name": case, **settings}
        return {"case": self._reading(case, reading).answer(), **settings}

    def _job(self, case: CaseSource, settings: Mapping[str, Any]) -> Any:
        return build("Job", **self._job_fields(case, settings))

    def solve(self, case: CaseSource, *, progress: bool = False, **settings: Unpack[Settings]) -> Result:
        """The cheapest dispatch. `progress` shows a bar. Ctrl-C stops the run and returns its best."""
        run = self.stream(case, progress=progress, **settings)
        if progress:
            for _ in run:
                pass
        return run.result

    def stream(
        self, case: CaseSource, *, progress: bool = False, interval: float = 0.1, **settings: Unpack[Settings]
    ) -> Run:
        """Starts a solve that reports every `interval` seconds, or with 0 after every iteration."""
        return Run(self._transport, self._job(case, settings), interval, progress)

    def verify(
        self,
        case: CaseSource,
        dispatch: Dispatch,
        *,
        tolerance: float | None = None,
        **options: Unpack[ReadOptions],
    ) -> Verification:
        """Recomputes the cost of a dispatch, and lists what it misses by more than `tolerance` MW."""
        reading = self._reading(case, split(options, ReadOptions)[0])
        table = dispatch_table(dispatch, reading.timeline)
        read = reading.answer()
        fields = dispatch_fields(dispatch, table, read)
        return Verification(self._transport.call("Verify", case=read, tolerance=tolerance, **fields))

    def compare(
        self,
        case: CaseSource,
        algorithms: Sequence[str],
        *,
        trials: int | None = None,
        hit_tolerance: float | None = None,
        options: Mapping[str, Mapping[str, Any]] | None = None,
        include: Iterable[TrialResult] = (),
        **limits: Unpack[Limits],
    ) -> Comparison:
        """Runs each algorithm on the same seeds. `options` are by algorithm. `include` ranks trials too."""
        if not is_series(include):
            raise type_error("include", "a list with the `result` of each trial", include)
        included = list(include)
        if not all(isinstance(result, TrialResult) for result in included):
            raise field_error("include", "expected a list with the `result` of each trial")
        fields = {
            "algorithms": algorithms.split(",") if isinstance(algorithms, str) else algorithms,
            "trials": trials,
            "hit_tolerance": hit_tolerance,
            "options": options,
            "include": [result._message for result in included],
        }
        return Comparison(
            self._transport.study("Compare", **self._job_fields(case, limits, Limits), **fields)
        )

    def trial(
        self,
        case: CaseSource,
        name: str | None = None,
        *,
        repair: Literal["slack", "random-share", "even", "pass-on"] = "slack",
        **limits: Unpack[Limits],
    ) -> Trial:
        """The case as an objective function, for an algorithm of your own that goes by `name`."""
        job = build(
            "Job", **self._job_fields(case, limits, Limits), algorithm=name, options={"repair": repair}
        )
        return Trial(self._transport, job)

    def sweep(
        self,
        case: CaseSource,
        start: float | None = None,
        stop: float | None = None,
        step: float | None = None,
        **settings: Unpack[Settings],
    ) -> Sweep:
        """Solves one period at each demand, both ends included: by default, 20 steps over the range."""
        span = {"from": start, "to": stop, "step": step}
        reserve = settings.get("reserve")
        if isinstance(reserve, str) and (share := re.fullmatch(r"\s*(\d*\.?\d+)\s*%\s*", reserve)):
            # A share of the demand must follow each demand, so it is the sweep's to apply.
            span["reserve_percent"], settings["reserve"] = float(share[1]), 0
        return Sweep(self._transport.study("Sweep", job=self._job(case, settings), **span))

    def front(
        self,
        case: CaseSource,
        points: int | None = None,
        *,
        pollutant: str | None = None,
        **settings: Unpack[Settings],
    ) -> Front:
        """The trade-off between cost and emission, at 11 caps by default."""
        return Front(
            self._transport.study("Front", job=self._job(case, settings), points=points, pollutant=pollutant)
        )

    def submit(self, case: CaseSource, **settings: Unpack[Settings]) -> Job:
        """Queues a solve, and returns at once."""
        return self.job(self._transport.call("SubmitJob", job=self._job(case, settings)).job_id)

    def job(self, job_id: str) -> Job:
        """A job that was submitted earlier, by any client."""
        return Job(self._transport, job_id)

    def read_case(self, case: CaseSource, **options: Unpack[ReadOptions]) -> dict[str, Any]:
        """The case as it was understood, in the case format, to look at or to change and solve."""
        read: dict[str, Any] = self._reading(case, split(options, ReadOptions)[0]).answer(as_json=True)
        return read

    def cases(self) -> pd.DataFrame:
        """The bundled cases."""
        listed = self._transport.call("ListCases").cases
        return table_of(listed, "name", "units", "periods", "demand", "features", "source").set_index("name")

    def algorithms(self) -> pd.DataFrame:
        """The server's algorithms, each with the JSON Schema of its options."""
        listed = self._transport.call("ListAlgorithms").algorithms
        return table_of(listed, "id", "description", "supports", "citation", "options_schema").set_index("id")


shared = Client()
