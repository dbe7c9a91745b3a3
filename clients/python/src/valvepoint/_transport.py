"""gRPC calls by name, which raise our own errors."""

import ipaddress
import re
import uuid
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import grpc

from ._errors import FieldIssue, ValvepointError, error_for, field_error, type_error
from ._messages import build, class_named
from ._tls import why_not_connected

_MESSAGE_BYTES = 64 * 2**20
# Waiting in short turns lets Ctrl-C through on every platform.
WAKE_SECONDS = 0.1
# For statuses that gRPC itself raises, which carry no details.
_REASONS = {
    grpc.StatusCode.CANCELLED: "CANCELLED",
    grpc.StatusCode.DEADLINE_EXCEEDED: "UNAVAILABLE",
    grpc.StatusCode.RESOURCE_EXHAUSTED: "LIMIT_EXCEEDED",
    grpc.StatusCode.UNAUTHENTICATED: "UNAVAILABLE",
    grpc.StatusCode.UNAVAILABLE: "UNAVAILABLE",
    grpc.StatusCode.UNIMPLEMENTED: "UNAVAILABLE",
}


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def warn_stopped() -> None:
    warnings.warn("interrupted: the run was stopped, and keeps its best so far", stacklevel=2)


class Transport:
    def __init__(
        self,
        address: str,
        token: str | None,
        credentials: grpc.ChannelCredentials | None = None,
        insecure: bool = False,
        has_cert: bool = False,
    ) -> None:
        for place, text in (("address", address), ("token", token or "")):
            if not isinstance(text, str):
                raise type_error(place, "text", text)
        parts = re.fullmatch(r"(\[[\da-fA-F:.]+\]|[\w.-]+):\d{1,5}", address)
        if not parts:
            raise field_error("address", f"expected HOST:PORT, such as 127.0.0.1:50051, received {address!r}")
        local = _is_loopback(parts[1])
        if token and not re.fullmatch("[!-~]+", token):
            raise field_error("token", "must be printable ASCII without spaces")
        if token and not (credentials or insecure or local):
            raise field_error("token", f"would reach {parts[1]} unencrypted; pass tls=True, or insecure=True")
        options = [
            ("grpc.max_receive_message_length", _MESSAGE_BYTES),
            # Notices a server that has vanished during a long, quiet solve.
            ("grpc.keepalive_time_ms", 30_000),
            ("grpc.http2.max_pings_without_data", 0),
            ("grpc.max_reconnect_backoff_ms", 2000),
            # A proxy named in the environment would see a token that was meant to stay on this machine.
            ("grpc.enable_http_proxy", int(not local)),
        ]
        target = f"dns:///{address}"
        self._channel = (
            grpc.secure_channel(target, credentials, options)
            if credentials
            else grpc.insecure_channel(target, options)
        )
        self._address = address
        self._security = (credentials is not None, has_cert)
        self._headers = (("authorization", f"Bearer {token}"),) if token else ()

    def _method(self, make: Any, name: str) -> Any:
        service = "JobService" if name.endswith("Job") else "DispatchService"
        return make(
            f"/valvepoint.v1.{service}/{name}",
            request_serializer=class_named(f"{name}Request").SerializeToString,
            response_deserializer=class_named(f"{name}Response").FromString,
        )

    def call(self, name: str, /, **fields: Any) -> Any:
        with self.own_errors():
            return self._method(self._channel.unary_unary, name)(
                build(f"{name}Request", **fields), metadata=self._headers
            )

    def stream(self, name: str, /, **fields: Any) -> Any:
        """Read it within `own_errors`."""
        return self._method(self._channel.unary_stream, name)(
            build(f"{name}Request", **fields), metadata=self._headers
        )

    def duplex(self, name: str, requests: Iterator[Any]) -> Any:
        """Read it within `own_errors`."""
        return self._method(self._channel.stream_stream, name)(requests, metadata=self._headers)

    def study(self, name: str, /, **fields: Any) -> Any:
        """A long call. Ctrl-C stops it and gives what it had finished; a second gives it up."""
        run_id = str(uuid.uuid4())
        answer = self._method(self._channel.unary_unary, name).future(
            build(f"{name}Request", **fields), metadata=(*self._headers, ("valvepoint-run-id", run_id))
        )
        try:
            with self.own_errors():
                try:
                    return answer.result()
                except KeyboardInterrupt:
                    if not (self.stop(run_id) or answer.done()):
                        raise
                    warn_stopped()
                    return answer.result()
        finally:
            answer.cancel()

    def stop(self, run_id: str) -> bool:
        """False if the server knows no such run, as when it is over."""
        try:
            self.call("StopSolve", run_id=run_id)
        except ValvepointError as error:
            if error.code != "not-found":
                raise
            return False
        return True

    @contextmanager
    def own_errors(self) -> Iterator[None]:
        try:
            yield
        except grpc.RpcError as error:
            raise self._explain(error) from None

    def _explain(self, error: Any) -> ValvepointError:
        packed = dict(error.trailing_metadata() or ()).get("grpc-status-details-bin", b"")
        reason, issues = "", []
        for detail in class_named("google.rpc.Status").FromString(packed).details:
            if detail.type_url.endswith("/google.rpc.ErrorInfo"):
                reason = class_named("google.rpc.ErrorInfo").FromString(detail.value).reason
            if detail.type_url.endswith("/google.rpc.BadRequest"):
                violations = class_named("google.rpc.BadRequest").FromString(detail.value).field_violations
                issues = [FieldIssue(violation.field, violation.description) for violation in violations]
        if not reason:
            cause = why_not_connected(error.details() or "", *self._security)
            details = f"{cause} ({error.details()})" if cause else error.details()
            message = f"the call to {self._address} failed: {details}"
            return error_for(_REASONS.get(error.code(), "INTERNAL"), message)
        flag = re.search(r"--([a-z][a-z-]+)", error.details())
        hint = f"\n(In Python, {flag[0]} is the keyword {flag[1].replace('-', '_')}.)" if flag else ""
        return error_for(reason, error.details() + hint, issues)

    def close(self) -> None:
        self._channel.close()
