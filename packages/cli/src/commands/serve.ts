import { DEFAULT_KEEP_SECONDS } from '@valvepoint/runner/defaults';
import { DEFAULTS, startServer, type ServerTls } from '@valvepoint/server';
import { Option, type Command } from 'commander';
import { addGroup, refuse } from '../flags/common.js';
import { integerFlag, positiveFlag } from '../flags/numbers.js';
import { pluginsFrom } from '../flags/plugins.js';
import { readFlagFile, readTlsFiles } from '../flags/tls-files.js';
import { addDaemonFlags, DAY_SECONDS, runUntilSignal, setting, type DaemonFlags } from './serve-shared.js';

interface ServeFlags extends DaemonFlags {
  host: string;
  port: number;
  maxWaiting: number;
  maxIdleSeconds: number;
  token?: string;
  tokenFile?: string;
  tlsCert?: string;
  tlsKey?: string;
  tlsClientCa?: string;
  insecure?: boolean;
  queue?: string;
  keepSeconds: number;
  metricsPort?: number;
  metricsHost: string;
}

export function addServeCommand(program: Command): void {
  const command = program.command('serve').description('run the gRPC server').action(serve);
  const port = integerFlag(0, 65_535);
  addGroup(command, 'Listening:', [
    setting('--host <HOST>', 'any but loopback needs TLS and a token, or --insecure').default(DEFAULTS.host),
    setting('--port <PORT>', '0 takes any free port').argParser(port).default(DEFAULTS.port),
    setting('--max-waiting <N>', 'calls and jobs that may wait for a worker')
      .argParser(integerFlag(0))
      .default(DEFAULTS.maxWaiting),
    setting('--max-idle-seconds <S>', 'end a trial whose caller is silent this long, with its best result')
      .argParser(positiveFlag)
      .default(DEFAULTS.maxIdleSeconds),
    setting('--metrics-port <PORT>', 'serve Prometheus metrics at /metrics').argParser(port),
    setting('--metrics-host <HOST>', 'where to serve them, without TLS or a token').default(DEFAULTS.host),
  ]);
  addGroup(command, 'Security:', [
    setting('--token <TOKEN>', 'the bearer token that callers must send'),
    setting('--token-file <FILE>', 'read the token from a file').conflicts('token'),
    setting('--tls-cert <FILE>', "the server's certificate chain, PEM"),
    setting('--tls-key <FILE>', 'its private key, PEM'),
    setting('--tls-client-ca <FILE>', 'require client certificates signed by this CA'),
    // Not a `setting`: commander would take VALVEPOINT_INSECURE=false to mean yes.
    new Option('--insecure', 'allow any host without TLS or a token (env: VALVEPOINT_INSECURE=true)'),
  ]);
  addGroup(command, 'Jobs:', [
    setting('--queue <URL>', 'keep jobs in Redis, for "valvepoint worker" to run'),
    setting('--keep-seconds <S>', 'how long a finished job is kept')
      .argParser(integerFlag(1, 3650 * DAY_SECONDS))
      .default(DEFAULT_KEEP_SECONDS),
  ]);
  addDaemonFlags(command);
}

async function serve(flags: ServeFlags): Promise<void> {
  const tls = await readTls(flags);
  const token =
    flags.tokenFile === undefined
      ? flags.token
      : String(await readFlagFile('--token-file', flags.tokenFile)).trim();
  const insecure = flags.insecure || ['true', '1'].includes(process.env.VALVEPOINT_INSECURE ?? '');
  const { modules } = await pluginsFrom(flags);
  const server = await startServer({ ...flags, modules, tls, token, insecure });
  const { address, metricsAddress } = server;
  const lines = [`listening on ${address}`];
  if (metricsAddress) lines.push(`metrics at http://${metricsAddress}/metrics`);
  await runUntilSignal(server, flags, { json: { address, metricsAddress }, lines });
}

async function readTls({ tlsCert, tlsKey, tlsClientCa }: ServeFlags): Promise<ServerTls | undefined> {
  if ((tlsCert ?? tlsKey ?? tlsClientCa) === undefined) return undefined;
  if (!tlsCert || !tlsKey) return refuse('TLS needs both --tls-cert and --tls-key');
  const {
    cert = '',
    key = '',
    ca,
  } = await readTlsFiles(
    { cert: tlsCert, key: tlsKey, ca: tlsClientCa },
    { cert: '--tls-cert', key: '--tls-key', ca: '--tls-client-ca' },
  );
  return { cert, key, clientCa: ca };
}
