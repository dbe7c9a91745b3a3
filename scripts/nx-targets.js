// Gives nx each project's targets from the files that it has, so that no new spec can be left out of a run.
const targetsFor = (file) => {
  const root = /^packages\/[^/]+/.exec(file)?.[0] ?? '.';
  const vitest = (project) => ({
    command: `vitest run --project ${project} ${root === '.' ? 'tests' : root}/`,
  });
  if (file.endsWith('.long.spec.ts')) return { [root]: { targets: { 'test-long': vitest('long') } } };
  if (file.endsWith('.spec.ts')) return { [root]: { targets: { test: vitest('unit') } } };
  const build = { command: `tsc -b ${root}`, inputs: ['source', '^source'], outputs: ['{projectRoot}/dist'] };
  return { [root]: { targets: { build } } };
};

export const createNodes = [
  '{packages/*/tsconfig.json,packages/*/src/**/*.spec.ts,tests/**/*.spec.ts}',
  (files) => files.map((file) => [file, { projects: targetsFor(file) }]),
];
