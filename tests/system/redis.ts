import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { TEST_PLUGIN } from '../service/fixtures.js';
import { clientFor, serveCommand, startDaemon } from '../service/harness.js';
import { temporaryFolder } from '../support/cli.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A redis-server of the test's own, on loopback with its append-only file on. It is not running until `start`. */
export async function ownRedis({ cluster = false, removed = [] } = {}) {
  const [port, folder, password] = [await freePort(), temporaryFolder(), 'redis-secret'];
  const settings = {
    port,
    bind: '127.0.0.1',
    dir: folder,
    appendonly: 'yes',
    save: '',
    requirepass: password,
    ...(cluster && { 'cluster-enabled': 'yes', 'cluster-port': await freePort() }),
  };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  args.push(...removed.flatMap((command) => ['--rename-command', command, '']));
  let child;
  let closed;

  function start() {
    child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    closed = once(child, 'close');
    let log = '';
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => (log += text).includes('Ready to accept connections') && resolve());
      closed.then(() => reject(new Error(`redis-server ended:\n${log}`)), reject);
    });
  }

  async function kill() {
    child?.kill('SIGKILL');
    await closed;
  }

  onTestFinished(kill);
  return {
    url: `redis://:${password}@127.0.0.1:${port}`,
    password,
    start,
    kill,
    signal: (name) => child.kill(name),
  };
}

export async function startWorker({ url }, args = []) {
  const common = ['--queue', url, '--workers', '1', '--lease-seconds', '2', '--plugin', TEST_PLUGIN];
  const worker = startDaemon(['worker', ...common, ...args]);
  await worker.waitFor(/ready for jobs/);
  return worker;
}

export async function startService({ url }, args = []) {
  const server = await serveCommand(['--queue', url, ...args]);
  return { server, client: clientFor({ address: server.address }) };
}

export function adminOf({ url }) {
  const admin = new Redis(url).on('error', () => {});
  onTestFinished(() => admin.disconnect());
  return admin;
}

export async function runningRedis(options?) {
  const redis = await ownRedis(options);
  await redis.start();
  return redis;
}
