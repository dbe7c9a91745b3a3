import { quote, refuse } from '@valvepoint/core';
import { isLoopback } from './wire/loopback.js';

/** PEM text, not paths. */
export interface ClientTls {
  /** Trusted in place of the system's roots. */
  ca?: string | Buffer;
  /** With `key`, identifies this client to a server that asks for mutual TLS. */
  cert?: string | Buffer;
  key?: string | Buffer;
}

export interface ClientOptions {
  /** `HOST:PORT`. */
  address: string;
  /** Sent as a bearer token. */
  token?: string;
  tls?: boolean | ClientTls;
  /** Allows a token to travel without TLS to another machine. */
  insecure?: boolean;
}

export function checkOptions({ address, token, tls, insecure }: ClientOptions): void {
  const [, host, port] = /^(\[[\da-f:.]+\]|[\w.-]+):(\d{1,5})$/i.exec(address) ?? [];
  if (!host || !(Number(port) >= 1 && Number(port) <= 65535))
    refuse('address', `expected HOST:PORT, such as 127.0.0.1:50051, received ${quote(String(address))}`);
  if (token && !/^[\x21-\x7e]+$/.test(token)) refuse('token', 'must be printable ASCII without spaces');
  if (token && !tls && !insecure && !isLoopback(host))
    refuse('token', `would reach ${host} unencrypted; use TLS (--tls), or allow it with --insecure`);
  if (typeof tls === 'object' && !tls.cert !== !tls.key)
    refuse('tls', 'a client certificate and its key must be given together');
}
