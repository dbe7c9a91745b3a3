"""TLS credentials, and why a connection made with them failed."""

import re

import grpc

from ._errors import field_error
from ._files import FilePath, user_path

PemFile = FilePath | None

_DROPPED = re.compile("reset by peer|socket closed|broken pipe|unwrap failed|alert|end of tcp stream", re.I)


def credentials_for(tls: bool, ca: PemFile, cert: PemFile, key: PemFile) -> grpc.ChannelCredentials | None:
    if (cert is None) != (key is None):
        raise field_error("cert", "a client certificate and its key must be given together")
    if not (tls or ca or cert):
        return None
    return grpc.ssl_channel_credentials(
        _read(ca, "ca", "CERTIFICATE"), _read(key, "key", "PRIVATE KEY"), _read(cert, "cert", "CERTIFICATE")
    )


def _read(file: PemFile, place: str, kind: str) -> bytes | None:
    if not file:
        return None
    with user_path(file, place) as path:
        content = path.read_bytes()
    if f"{kind}-----".encode() not in content:
        raise field_error(place, f"{file} holds no {kind.lower()} in the PEM format")
    return content


def why_not_connected(details: str, has_tls: bool, has_cert: bool) -> str | None:
    """From gRPC's account of a failed connection. A server that rejects a certificate may only hang up."""
    if "failed to connect" not in details:
        return None
    if "CERTIFICATE_VERIFY_FAILED" in details or "Peer name" in details or "Hostname Verif" in details:
        return "the server was reached, but its certificate is not trusted; check the address and ca"
    if "security handshaker" in details:
        return "ca, cert or key cannot be used; check that the key is the certificate's, and has no password"
    if "WRONG_VERSION_NUMBER" in details:
        return "the server was reached, but does not use TLS"
    if not _DROPPED.search(details):
        return None
    if has_cert:
        return "the server was reached, but hung up, most likely because it rejects this client's certificate"
    if has_tls:
        return "the server was reached, but hung up; if it requires a client certificate, give cert and key"
    return "the server was reached, but hung up; if it uses TLS, give tls=True or ca"
