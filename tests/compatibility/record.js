// node tests/compatibility/record.js NAME FOLDER: writes a baseline from a built copy of that release. Needs redis-server.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Redis } from 'ioredis';
import { baselineOf } from './released.js';
import { algorithmsOf, commandsOf, exportsOf, flagsOf, runCommand } from './surface.js';
import { typesOf } from './types.js';

const baseline = baselineOf(process.argv[2]);
const release = resolve(process.argv[3]);
const save = (name, data) => writeFileSync(baseline.path(name), `${JSON.stringify(data, null, 1)}\n`);
const children = [];
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

async function start(command, args, ready) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  children.push(child);
  let output = '';
  while (!ready.test(output)) output += await once(child.stdout, 'data');
  return { child, match: ready.exec(output) };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** Every key but those that only expire or log, as the commands that would write it again. */
async function commandsToRestore(redis) {
  const commands = [];
  for (const key of (await redis.keys('*')).sort()) {
    const type = await redis.type(key);
    if (type === 'hash') commands.push(['HSET', key, ...Object.entries(await redis.hgetall(key)).flat()]);
    if (type === 'list') commands.push(['RPUSH', key, ...(await redis.lrange(key, 0, -1))]);
    if (type === 'zset')
      commands.push(['ZADD', key, ...(await redis.zrevrange(key, 0, -1, 'WITHSCORES')).reverse()]);
    if (type === 'string' && (await redis.ttl(key)) < 0) commands.push(['SET', key, await redis.get(key)]);
  }
  return commands;
}

/** One job in each state. The running one has lost its worker. */
async function recordJobs() {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'valvepoint-'))];
  await start('redis-server', ['--bind', '127.0.0.1', '--port', port, '--dir', folder], /Ready to accept/);
  const queue = ['--queue', `redis://127.0.0.1:${port}`, '--workers', '1'];
  const daemon = (args, ready) =>
    start(process.execPath, [join(release, 'dist/cli.js'), ...args, ...queue], ready);
  const { match } = await daemon(
    ['serve', '--port', '0', '--plugin', baseline.path('plugin.js')],
    /on (\S+)\n/,
  );
  const worker = await daemon(['worker'], /ready/);
  const { createClient } = await import(pathToFileURL(join(release, 'dist/client.js')).href);
  const client = createClient({ address: match[1] });
  const target = baseline.read('case.json');
  const [algorithm] = (await client.listAlgorithms()).filter(
    ({ plugin }) => plugin.name === 'released-plugin',
  );
  const submit = async (job, state) => {
    const id = await client.submitJob({ target, ...job });
    for await (const status of client.watchJob(id)) if (status.state === state) return status;
  };
  const jobs = {
    succeeded: await submit({}, 'succeeded'),
    // The worker lacks this plugin.
    failed: await submit({ algorithm: algorithm.id }, 'failed'),
    running: await submit({ algorithm: 'sqpso', options: { iterations: 1e7 }, timeLimit: 2 }, 'running'),
  };
  worker.child.kill('SIGKILL');
  jobs.queued = await submit({}, 'queued');
  jobs.queuedDay = await submit({ target: baseline.read('day.json') }, 'queued');
  jobs.cancelled = await client.cancelJob((await submit({}, 'queued')).id);
  const redis = new Redis(port, '127.0.0.1');
  save('jobs.json', { jobs, commands: await commandsToRestore(redis) });
  redis.disconnect();
  client.close();
  rmSync(folder, { recursive: true });
}

save('exports.json', await exportsOf(release));
save('types.json', typesOf(release));
const flags = {};
for (const command of await commandsOf(release)) flags[command] = await flagsOf(release, command);
save('flags.json', flags);
save('algorithms.json', await algorithmsOf(release));
save(
  'cases.json',
  JSON.parse(await runCommand(release, ['cases', '--json'])).map(({ name }) => name),
);
for (const [file, args] of Object.entries(baseline.outputs))
  await runCommand(release, [...args, '--out', file], baseline.path());
const api = ['build', 'proto', '--exclude-source-info', '--output', baseline.path('api.binpb')];
execFileSync(join(release, 'node_modules/.bin/buf'), api, { cwd: release });
await recordJobs();
process.exit();
