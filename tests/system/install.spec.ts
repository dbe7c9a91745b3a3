import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { bundledCase } from '@valvepoint/formats';
import { connectQueue } from '@valvepoint/runner';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT, runJson, startCli } from '../support/cli.js';
import { runningRedis } from './redis.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'valvepoint-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// `npm run` describes this repository in the environment, which a user's shell would not.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_local_prefix)/.test(name),
  ),
);
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout;
const install = (cwd, ...args) =>
  run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);

function emptyProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}

async function pack(folder) {
  // The repository is built already, and other tests are using that build.
  const flags = ['--silent', '--ignore-scripts', '--pack-destination', scratch];
  return join(scratch, (await run(folder, 'npm', 'pack', ...flags)).trim());
}

async function startServer(options) {
  const server = startCli(['serve', '--port', '0', '--workers', '1'], options);
  onTestFinished(async () => {
    server.child.kill();
    await server.finished;
  });
  return (await server.waitFor(/listening on (\S+)/))[1];
}

/** A repository of the working tree's files, so that changes count before they are committed. */
async function gitUrl() {
  const source = join(scratch, 'source');
  const listed = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(source, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run(source, 'git', 'init');
  await run(source, 'git', 'add', '.');
  await run(source, 'git', ...author, 'commit', '--no-gpg-sign', '--message', 'Test');
  return `git+file://${source}`;
}

const optionsIn = (cwd) => ({ cwd, command: join(cwd, 'node_modules/.bin/valvepoint') });
const packed = optionsIn(emptyProject('packed'));
const cloned = optionsIn(emptyProject('cloned'));
let tarball;

beforeAll(async () => {
  tarball = await pack(ROOT);
  await Promise.all([install(packed.cwd, tarball), install(cloned.cwd, await gitUrl())]);
}, 600_000);

describe.each([
  ['npm pack', packed],
  ['a git URL', cloned],
])('installed from %s', (_, options) => {
  const { cwd } = options;

  test('solves, with a report', async () => {
    const printed = await run(
      cwd,
      options.command,
      'solve',
      'valve-40',
      '--report',
      'page.html',
      '--out',
      'out.xlsx',
    );
    expect(printed).toMatch(/optimal\nCost +121412\.54/);
    expect(['page.html', 'out.xlsx'].filter((file) => !existsSync(join(cwd, file)))).toEqual([]);
  });

  test('compares', async () => {
    const { json, stderr } = await runJson(
      ['compare', 'valve-3', '--algorithms', 'exact,sqpso', '--trials', '2'],
      options,
    );
    expect({ trials: json.trials.length, stderr }).toEqual({ trials: 4, stderr: '' });
  });

  test('serves, and the library solves both here and there', async () => {
    const script = `
      import { solve } from 'valvepoint';
      import { createClient } from 'valvepoint/client';
      const client = createClient({ address: '${await startServer(options)}' });
      const convexDay = { demand: [5, 8], units: [{ pmin: 0, pmax: 9, a: 0, b: 1, c: 0, p0: 0, rampUp: 5 }] };
      const results = [await solve('valve-40'), await client.solve({ target: 'valve-40' }), await solve(convexDay)];
      console.log(results.map(({ cost }) => cost.toFixed(2)).join());
      client.close();`;
    expect(await run(cwd, process.execPath, '--input-type=module', '-e', script)).toBe(
      '121412.54,121412.54,13.00\n',
    );
  });

  test('carries the .proto files and the JSON Schema', () => {
    const shipped = ['proto/valvepoint/v1/dispatch_service.proto', 'schema/case.schema.json'];
    expect(shipped.filter((file) => !existsSync(join(cwd, 'node_modules/valvepoint', file)))).toEqual([]);
  });
});

test("the library's types hold in a strict project", async () => {
  const { cwd } = packed;
  writeFileSync(
    join(cwd, 'use.ts'),
    `import { solve, type Result } from 'valvepoint';
    import { createClient } from 'valvepoint/client';
    import { defineAlgorithm, z } from 'valvepoint/plugin';
    import { checkConformance } from 'valvepoint/testing';
    export const results: Result[] = [await solve('valve-3'), await createClient({ address: '' }).solve({ target: 'valve-3' })];
    // @ts-expect-error A unit needs its limits.
    await solve({ demand: 1, units: [{ a: 1 }] });
    const algorithm = defineAlgorithm({
      id: 'a', description: '', citation: '', supports: [], options: z.object({ size: z.number().default(1) }),
      // @ts-expect-error Options take their types from the schema.
      *run({ options }) { options.size.length; },
    });
    await checkConformance({ name: 'a', version: '1', contract: 1, algorithms: [algorithm] });`,
  );
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const checking = run(cwd, process.execPath, tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.ts');
  expect(await checking.catch((failure) => failure.stdout)).toBe('');
});

describe('a generated plugin', () => {
  async function expectToSolve(algorithm, options) {
    const solving = ['solve', 'zones-6', '--algorithm', algorithm];
    const here = await runJson(solving, options);
    const there = await runJson([...solving, '--remote', await startServer(options)], options);
    expect(here.stderr).toBe('');
    expect(here.json).toMatchObject({ status: 'feasible', algorithm });
    expect(there.json.periods).toEqual(here.json.periods);
  }

  test('works packed or linked beside a local installation, with no registry', async () => {
    for (const name of ['@lab/boxed', 'linked'])
      await runJson(['new-plugin', name], { ...packed, cwd: scratch });
    await install(join(scratch, 'linked'), '--offline');
    expect(await run(join(scratch, 'linked'), 'npm', 'test')).toMatch(/pass 1\b/);
    await install(packed.cwd, '--offline', await pack(join(scratch, 'boxed')), join(scratch, 'linked'));
    await expectToSolve('boxed', packed);
    await expectToSolve('linked', packed);
  });

  test('works beside a global installation, from any folder', async () => {
    const prefix = join(scratch, 'global');
    const options = { cwd: emptyProject('anywhere'), command: join(prefix, 'bin/valvepoint') };
    await install(scratch, '--global', '--prefix', prefix, tarball);
    await runJson(['new-plugin', 'everywhere'], { ...options, cwd: scratch });
    await install(
      scratch,
      '--global',
      '--prefix',
      prefix,
      '--offline',
      await pack(join(scratch, 'everywhere')),
    );
    await expectToSolve('everywhere', options);
  });
});

describe('a newer packed copy of a built-in family', () => {
  const upgraded = optionsIn(emptyProject('upgraded'));
  beforeAll(() => install(upgraded.cwd, tarball), 600_000);

  /** Packs a family as its next release would be, and installs it with no registry to ask. */
  async function upgrade(family, version, peers = {}) {
    const folder = join(scratch, `${family}-${version}`);
    cpSync(join(ROOT, `packages/algorithms-${family}`), folder, { recursive: true });
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const peerDependencies = { ...manifest.peerDependencies, ...peers };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, version, peerDependencies }));
    await install(upgraded.cwd, '--offline', await pack(folder));
    return { name: manifest.name, version };
  }

  test('runs in the command, on threads, in the server and in the library', async () => {
    const solving = ['solve', 'dynamic-5', '--max-iterations', '5'];
    const before = (await runJson(solving, upgraded)).json;
    const plugin = await upgrade('horizon', '7.0.0');
    for (const place of [[], ['--remote', await startServer(upgraded)]]) {
      const { json, stderr } = await runJson([...solving, ...place], upgraded);
      expect({ ...json, stderr }).toMatchObject({ plugin, cost: before.cost, stderr: '' });
      const listed = await run(upgraded.cwd, upgraded.command, 'algorithms', ...place);
      expect(listed.match(/algorithms-horizon .*/g)).toEqual(['algorithms-horizon 7.0.0']);
    }
    const script = `
      import { solve } from 'valvepoint';
      console.log(JSON.stringify(await solve('dynamic-5', { maxIterations: 5 })));`;
    const printed = await run(upgraded.cwd, process.execPath, '--input-type=module', '-e', script);
    expect(JSON.parse(printed)).toMatchObject({ plugin, cost: before.cost });
  });

  test('runs on a queue worker', async () => {
    const plugin = await upgrade('qpso', '7.0.0');
    const redis = await runningRedis();
    const worker = startCli(['worker', '--queue', redis.url, '--workers', '1'], upgraded);
    const queue = await connectQueue({ url: redis.url });
    onTestFinished(async () => {
      await queue.close();
      worker.child.kill();
      await worker.finished;
    });
    const job = { target: await bundledCase('valve-3'), algorithm: 'sqpso', maxIterations: 5 };
    expect(await queue.run(job)).toMatchObject({ plugin });
  });

  test('waits for the newer family that it builds on', async () => {
    const solving = ['solve', 'valve-3', '--algorithm', 'dpso-edsm', '--max-evaluations', '500'];
    const plugin = await upgrade('dsm', '7.0.0', { '@valvepoint/algorithms-pso': '^7.0.0' });
    const alone = await runJson(solving, upgraded);
    expect(alone.stderr).toMatch(
      /algorithms-dsm" is incompatible: it needs @valvepoint\/algorithms-pso "\^7/,
    );
    expect(alone.json.plugin.version).not.toBe('7.0.0');
    await upgrade('pso', '7.0.0');
    expect(await runJson(solving, upgraded)).toMatchObject({
      stderr: '',
      json: { plugin, cost: alone.json.cost },
    });
  });
});
