import { createHash, timingSafeEqual } from 'node:crypto';
import type { Http2Server } from 'node:http2';
import { createSecureContext, type TLSSocket } from 'node:tls';
import { ServerCredentials, ServerInterceptingCall, status, type ServerInterceptor } from '@grpc/grpc-js';
import { checkPems, isLoopback } from '@valvepoint/client/wire';
import { messageOf, quote, refuse } from '@valvepoint/core';
import type { Logger } from 'pino';
import { isHealthCheck } from './health.js';

/** PEM text, not paths. */
export interface ServerTls {
  cert: string | Buffer;
  key: string | Buffer;
  /** If given, a client must present a certificate that this signed. */
  clientCa?: string | Buffer;
}

export interface SecurityOptions {
  tls?: ServerTls;
  /** If given, every call but a health check must carry it as a bearer token. */
  token?: string;
  /** Allows an address other than loopback without TLS and a token. */
  insecure?: boolean;
}

export function checkExposure(host: string, { tls, token, insecure }: SecurityOptions): void {
  if (token !== undefined && !/^[\x21-\x7e]+$/.test(token))
    refuse('token', 'must be printable ASCII without spaces, and not empty');
  if (isLoopback(host) || insecure || (tls && token)) return;
  const missing = [!tls && 'TLS (--tls-cert and --tls-key)', !token && 'a token (--token)'].filter(Boolean);
  refuse(
    'host',
    `${quote(host)} can be reached from other machines, so it needs ${missing.join(' and ')}, or else --insecure`,
  );
}

export function credentialsFor(tls: ServerTls | undefined): ServerCredentials {
  if (!tls) return ServerCredentials.createInsecure();
  const { cert, key, clientCa } = tls;
  checkPems({ cert, key, ca: clientCa }, { cert: 'the certificate', key: 'the key', ca: 'the client CA' });
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    refuse('tls', `the certificate and key cannot be used: ${messageOf(error)}`);
  }
  const pair = { cert_chain: Buffer.from(cert), private_key: Buffer.from(key) };
  return ServerCredentials.createSsl(clientCa ? Buffer.from(clientCa) : null, [pair], clientCa !== undefined);
}

/** The client is not told why, so only the log can say. */
export function logRejectedCertificates(listeners: Http2Server[], logger: Logger): void {
  for (const listener of listeners)
    listener.on('tlsClientError', (_: Error, { authorizationError: fault }: TLSSocket) => {
      if (fault) logger.warn({ fault }, 'a client certificate was rejected');
    });
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Says whether an `authorization` header carries the token. */
export function tokenCheck(token: string): (authorization: unknown) => boolean {
  const expected = digest(token);
  return (authorization) => {
    const given = /^bearer +(\S+)$/i.exec(String(authorization))?.[1];
    return given !== undefined && timingSafeEqual(digest(given), expected);
  };
}

/** Refuses a call on its headers, before any of its message is read. Probes cannot send a token, so health is open. */
export function requireToken(token: string): ServerInterceptor {
  const hasToken = tokenCheck(token);
  const details = 'the token is missing or wrong; send it as "authorization: Bearer TOKEN"';
  return ({ path }, call) =>
    new ServerInterceptingCall(call, {
      start: (begin) =>
        begin({
          onReceiveMetadata(metadata, next) {
            if (isHealthCheck(path) || hasToken(metadata.get('authorization')[0])) next(metadata);
            else call.sendStatus({ code: status.UNAUTHENTICATED, details });
          },
        }),
    });
}
