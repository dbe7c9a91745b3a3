// Joins the compiled workspace packages into dist/, which is all that an installation needs.
import { existsSync } from 'node:fs';
import { chmod, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join, relative } from 'node:path';
import { build } from 'esbuild';
import { copyDeclarations } from './declarations.js';
import { licenceNotices } from './notices.js';
import { workbenchPage } from './workbench.js';

process.chdir(join(import.meta.dirname, '..'));
const manifest = JSON.parse(await readFile('package.json', 'utf8'));

const manifestOf = async (name) => JSON.parse(await readFile(`packages/${name}/package.json`, 'utf8'));

const builtInPlugins = manifest.valvepoint.plugins.map((file) => basename(file, '.js'));
const libraryEntries = Object.values(manifest.exports).flatMap((target) =>
  target.types ? [basename(target.default, '.js')] : [],
);
// Every solve loads each plugin, so a package that exports more than that keeps it in a file of its own.
const pluginFile = (name) =>
  ['plugin', 'index'].map((file) => `packages/${name}/dist/${file}.js`).find(existsSync);
// What a family that is packed alone may import, and so borrows from the installation.
const families = await Promise.all(builtInPlugins.map(manifestOf));
const lent = [...new Set(families.flatMap(({ peerDependencies }) => Object.keys(peerDependencies)))].map(
  (name) => basename(name),
);
const entryPoints = {
  cli: 'packages/cli/dist/bin.js',
  // The runner and the server find these three beside themselves, so the bundle is flat.
  worker: 'packages/runner/dist/worker.js',
  'service-worker': 'packages/server/dist/service-worker.js',
  'resolve-hook': 'packages/runner/dist/plugins/resolve-hook.js',
  ...Object.fromEntries(builtInPlugins.map((name) => [name, pluginFile(name)])),
  ...Object.fromEntries(lent.map((name) => [`lent-${name}`, `packages/${name}/dist/index.js`])),
  'lent-core': 'library/dist/lent-core.js',
  ...Object.fromEntries(libraryEntries.map((name) => [name, `library/dist/${name}.js`])),
};

// Nearly every command loads these, and opening their hundred files would take longer than most solves.
const INLINED = ['zod', 'commander', 'fastest-levenshtein', 'string-width', 'seedrandom', 'csv-parse'];

// zod's namespace would bring in every translation of its messages, which is half of what each command has to parse.
const englishOnly = {
  name: 'english-only',
  setup: ({ onLoad }) =>
    onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

// esbuild makes a file for each set of entries that share code, so every reader or writer that is loaded on demand
// would cut a piece off what is loaded at start, at nearly 1 ms a file. Here each of them asks for all of that.
const startInOnePiece = {
  name: 'start-in-one-piece',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\..*\.js$/ }, ({ kind, importer, resolveDir, path }) =>
      kind === 'dynamic-import' && /packages.(readers|reports).dist/.test(importer)
        ? { path: relative('.', join(resolveDir, path)), namespace: 'on-demand' }
        : undefined,
    );
    onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: `import '@valvepoint/formats'; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: '.',
    }));
  },
};

await rm('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name)),
  // Inlined CommonJS still requires Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  plugins: [englishOnly, startInOnePiece],
  metafile: true,
  logLevel: 'warning',
});
const lentVersions = (await Promise.all(lent.map(manifestOf))).map(({ name, version }) => [name, version]);
await writeFile('dist/lent.json', JSON.stringify(Object.fromEntries(lentVersions)));
await writeFile('dist/THIRD-PARTY-LICENSES.txt', await licenceNotices(Object.keys(metafile.inputs)));
await writeFile('dist/workbench.html', await workbenchPage([englishOnly]));
await chmod(manifest.bin.valvepoint, 0o755);
await copyDeclarations(
  libraryEntries.map((name) => `library/dist/${name}.d.ts`),
  'dist/types',
);
