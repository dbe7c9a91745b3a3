import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const project = (name, test) => ({ extends: true, test: { name, ...test } });
const specs = (ending) => [`packages/*/src/**/*${ending}`, `tests/**/*${ending}`];

export default defineConfig({
  test: {
    allowOnly: false,
    // The default leaves a core free, which on two cores doubles the wait.
    maxWorkers: availableParallelism(),
    // A new process for each file would load and compile core and HiGHS again. So a spec must undo what it changes.
    isolate: false,
    restoreMocks: true,
    expect: { requireAssertions: true },
    // Built packages run as Node runs them: transformed by vitest, their hot loops are several times slower.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      project('unit', { include: specs('.spec.ts'), exclude: ['tests/system/**', '**/*.long.spec.ts'] }),
      project('long', { include: specs('.long.spec.ts'), exclude: ['tests/system/**'] }),
      project('system', {
        include: ['tests/system/**/*.spec.ts'],
        testTimeout: 300_000,
        isolate: true,
        fileParallelism: false,
      }),
    ],
  },
});
