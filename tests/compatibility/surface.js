// What a built copy offers to other programs. The same code describes the release and the present tree.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';

const execute = promisify(execFile);

export const runCommand = async (root, args, cwd) =>
  (await execute(process.execPath, [join(root, 'dist/cli.js'), ...args], { cwd })).stdout;

function entriesOf(root) {
  const packages = readdirSync(join(root, 'packages')).map((name) => join(root, 'packages', name));
  return [root, ...packages].flatMap((folder) => {
    const { name, exports = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return Object.entries(exports)
      .filter(([, target]) => target.types)
      .map(([path, target]) => ({
        name: name + path.slice(1),
        types: join(folder, target.types),
        code: join(folder, target.default),
      }));
  });
}

export const isOurs = ({ declarations = [] }) =>
  declarations.some((declaration) => !declaration.getSourceFile().fileName.includes('/node_modules/'));

export const targetOf = (checker, exported) =>
  exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;

export const STRICT = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  strict: true,
  types: [],
};

const declarationsByRoot = new Map();

/** Each entry of each package, with the symbols that it declares. */
export function declarationsOf(root) {
  if (declarationsByRoot.has(root)) return declarationsByRoot.get(root);
  const entries = entriesOf(root);
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    STRICT,
  );
  const checker = program.getTypeChecker();
  for (const entry of entries)
    entry.declared = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(entry.types)),
    );
  return declarationsByRoot.set(root, { checker, entries }).get(root);
}

/** `name`, `name.member`, `name = literal`, and `name(n)` for each number of arguments that a call may pass. */
function factsOf(checker, exported) {
  const { name } = exported;
  const symbol = targetOf(checker, exported);
  const facts = [];
  const describe = (type) => {
    for (const { name: member } of checker.getPropertiesOfType(type).filter(isOurs))
      facts.push(`${name}.${member}`);
    for (const { minArgumentCount, parameters } of [
      ...type.getCallSignatures(),
      ...type.getConstructSignatures(),
    ]) {
      for (let count = minArgumentCount; count <= parameters.length; count++) facts.push(`${name}(${count})`);
    }
    for (const part of type.isUnion() ? type.types : [])
      if (part.isStringLiteral()) facts.push(`${name} = ${part.value}`);
  };
  if (symbol.flags & ts.SymbolFlags.Type) {
    facts.push(`type ${name}`);
    describe(checker.getDeclaredTypeOfSymbol(symbol));
  }
  if (symbol.flags & ts.SymbolFlags.Value) {
    facts.push(`declared ${name}`);
    describe(checker.getTypeOfSymbol(symbol));
  }
  return facts;
}

/** For each entry of each package, what its declarations promise and what it exports when it is run. */
export async function exportsOf(root) {
  const { checker, entries } = declarationsOf(root);
  const surface = {};
  for (const { name, declared, code } of entries) {
    const loaded = Object.entries(await import(pathToFileURL(code).href));
    const facts = [
      ...declared.flatMap((symbol) => factsOf(checker, symbol)),
      ...loaded.map(([key, value]) => `${typeof value} ${key}`),
    ];
    surface[name] = [...new Set(facts)].sort();
  }
  return surface;
}

export async function commandsOf(root) {
  const help = await runCommand(root, ['--help']);
  const listed = help.split('Commands:')[1].split('\n\n')[0];
  return [...listed.matchAll(/^ {2}([a-z-]+)/gm)].map(([, name]) => name).filter((name) => name !== 'help');
}

/** A command's flags, whether each takes a value, their choices, and the variables that stand for them. */
export async function flagsOf(root, command) {
  const help = await runCommand(root, [command, '--help']);
  const facts = help.split(/\n(?= {2}-)/).flatMap((entry) => {
    const [, flag, value] = /^ {2}(?:-\w, )?(--[a-z-]+)( <)?/.exec(entry) ?? [];
    if (!flag) return [];
    const choices = /\(choices:([^)]*)\)/.exec(entry)?.[1].match(/"[^"]+"/g) ?? [];
    return [value ? `${flag} VALUE` : flag, ...choices.map((choice) => `${flag} ${JSON.parse(choice)}`)];
  });
  return [...new Set([...facts, ...(help.match(/VALVEPOINT_\w+/g) ?? [])])];
}

export async function algorithmsOf(root) {
  const listed = JSON.parse(await runCommand(root, ['algorithms', '--json']));
  const factsAbout = ({ supports, options }) => [
    ...supports.map((feature) => `supports ${feature}`),
    ...Object.entries(options.properties ?? {}).flatMap(([key, schema]) => [
      `option ${key}`,
      ...(schema.enum ?? []).map((choice) => `option ${key} = ${choice}`),
    ]),
  ];
  return Object.fromEntries(listed.map((algorithm) => [algorithm.id, factsAbout(algorithm)]));
}
