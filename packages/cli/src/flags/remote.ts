import type { Client } from '@valvepoint/client';
import { Option, type Command } from 'commander';
import { addGroup, refuse } from './common.js';
import { readTlsFiles } from './tls-files.js';

export interface RemoteFlags {
  remote?: string;
  token?: string;
  tls?: boolean;
  tlsCa?: string;
  tlsClientCert?: string;
  tlsClientKey?: string;
  insecure?: boolean;
}

export function addRemoteFlags(command: Command): void {
  addGroup(command, 'On a server:', [
    new Option('--remote <HOST:PORT>', 'ask a running "valvepoint serve"').conflicts([
      'plugin',
      'workers',
      'queue',
    ]),
    new Option('--token <TOKEN>', "the server's bearer token").env('VALVEPOINT_TOKEN'),
    new Option('--tls', "use TLS with the system's certificates (env: VALVEPOINT_TLS=true)"),
    new Option('--tls-ca <FILE>', 'use TLS and trust this certificate').env('VALVEPOINT_TLS_CA'),
    new Option('--tls-client-cert <FILE>', 'our certificate, for mutual TLS').env(
      'VALVEPOINT_TLS_CLIENT_CERT',
    ),
    new Option('--tls-client-key <FILE>', 'our key, for mutual TLS').env('VALVEPOINT_TLS_CLIENT_KEY'),
    new Option('--insecure', 'send the token to another machine without TLS'),
  ]);
}

/** Connects to `--remote` for as long as the work takes. */
export async function withClient<Value>(
  address: string,
  flags: RemoteFlags,
  work: (client: Client) => Promise<Value>,
): Promise<Value> {
  const { tlsCa, tlsClientCert, tlsClientKey } = flags;
  if (!tlsClientCert !== !tlsClientKey) refuse('--tls-client-cert and --tls-client-key go together');
  // An empty variable is one that is not set.
  const { ca, cert, key } = await readTlsFiles(
    { ca: tlsCa || undefined, cert: tlsClientCert || undefined, key: tlsClientKey || undefined },
    { ca: '--tls-ca', cert: '--tls-client-cert', key: '--tls-client-key' },
  );
  const secure = flags.tls || ca || cert || ['true', '1'].includes(process.env.VALVEPOINT_TLS ?? '');
  const { createClient } = await import('@valvepoint/client');
  const { token, insecure } = flags;
  const client = createClient({ address, token, insecure, tls: secure ? { ca, cert, key } : undefined });
  try {
    return await work(client);
  } finally {
    client.close();
  }
}
