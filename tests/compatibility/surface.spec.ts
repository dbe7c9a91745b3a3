import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listCases } from '@valvepoint/formats';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { BASELINES } from './released.js';
import { algorithmsOf, exportsOf, flagsOf, STRICT } from './surface.js';
import { typesOf } from './types.js';

const lost = (released, present = []) => released.filter((fact) => !present.includes(fact));

// A release's own version number was recorded as a type, and no later release can have that one.
const promisedBy = (place, types) => (place === 'typeof CORE_VERSION' ? ['string'] : types.split(' | '));

let exports;
beforeAll(async () => void (exports = await exportsOf(ROOT)));

describe.each(BASELINES)('since $name', ({ read, path }) => {
  it.each(Object.entries(read('exports.json')))(
    '%s keeps every export, with its members and its numbers of arguments',
    (entry, facts) => expect(lost(facts, exports[entry])).toEqual([]),
  );

  it.each(Object.entries(read('flags.json')))('%s keeps its flags', async (command, flags) => {
    expect(lost(flags, await flagsOf(ROOT, command))).toEqual([]);
  });

  it('every algorithm keeps its options and the features that it supports', async () => {
    const present = await algorithmsOf(ROOT);
    for (const [id, facts] of Object.entries(read('algorithms.json')))
      expect(lost(facts, present[id]), id).toEqual([]);
  });

  it('every bundled case keeps its name', async () => {
    const present = (await listCases()).map(({ name }) => name);
    expect(lost(read('cases.json'), present)).toEqual([]);
  });

  it('the proto has no breaking change', () => {
    const buf = join(ROOT, 'node_modules/@bufbuild/buf/bin/buf');
    const args = [buf, 'breaking', 'proto', '--against', path('api.binpb')];
    expect(spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stdout: '',
    });
  });
});

describe.each(BASELINES.filter(({ has }) => has('types.json')))('the types of $name', ({ read, path }) => {
  it('are all still there, in every member, argument and return value', () => {
    const names = Object.values(read('exports.json')).flatMap((facts) =>
      facts.flatMap((fact) => /^type (\w+)$/.exec(fact)?.[1] ?? []),
    );
    const present = typesOf(ROOT, new Set(names));
    const missing = Object.entries(read('types.json')).flatMap(([entry, paths]) =>
      Object.entries(paths).flatMap(([place, types]) =>
        lost(promisedBy(place, types), present[entry]?.[place]?.split(' | ')).map(
          (type) => `${entry} ${place}: ${type}`,
        ),
      ),
    );
    expect(missing).toEqual([]);
  });

  it('still accept a program written against them', () => {
    const program = ts.createProgram([path('program.ts')], { ...STRICT, skipLibCheck: true, noEmit: true });
    const faults = ts.getPreEmitDiagnostics(program);
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  });
});

it('proto:check compares with the latest release', () => {
  const [checked, latest] = [join(ROOT, 'proto/released.binpb'), BASELINES.at(-1).path('api.binpb')];
  expect(readFileSync(checked).equals(readFileSync(latest))).toBe(true);
});
