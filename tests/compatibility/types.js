// The types of a built copy's exports, as facts that a later copy may add to but must not lose.
import ts from 'typescript';
import { declarationsOf, isOurs, targetOf } from './surface.js';

// `buf breaking` guards these.
const isGenerated = ({ symbol }) => symbol?.declarations?.[0].getSourceFile().fileName.includes('/gen/');

/**
 * For each entry, the types that each path may have: `Result.cost`, `solve(1)` for an argument, `solve()` for what is
 * returned, `Case.units[]`. A type exported under one of `names` is called by it, so a rename that keeps an alias loses nothing.
 */
export function typesOf(root, names) {
  const { checker, entries } = declarationsOf(root);
  const namesByType = new Map();
  for (const exported of entries.flatMap(({ declared }) => declared)) {
    const symbol = targetOf(checker, exported);
    if (!(symbol.flags & ts.SymbolFlags.Type) || names?.has(exported.name) === false) continue;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (!type.isUnion()) namesByType.set(type, [...(namesByType.get(type) ?? []), exported.name]);
  }

  function describe(facts, path, type, outer) {
    const state = (text) => (facts[path] ??= new Set()).add(text);
    const inner = (suffix, part) => describe(facts, path + suffix, part, [...outer, type]);
    if (type.flags & ts.TypeFlags.BooleanLiteral) return state('boolean');
    if (type.isUnion()) return type.types.forEach((part) => describe(facts, path, part, outer));
    if (!(type.flags & ts.TypeFlags.Object) && !type.isIntersection())
      return state(checker.typeToString(type));
    if (checker.isArrayType(type) || checker.isTupleType(type))
      return checker.getTypeArguments(type).forEach((item) => inner('[]', item));
    const named = outer.length > 0 && (namesByType.get(type) ?? namesByType.get(type.target));
    if (named) return named.forEach(state);
    if (outer.includes(type)) return state('itself');
    if (type.symbol?.flags & ts.SymbolFlags.Module) return state('module');
    if (isGenerated(type)) return state('message');
    if (type.symbol && !type.symbol.name.startsWith('__') && !isOurs(type.symbol)) {
      if (/^(Promise|AsyncIterable|Generator|Map|ReadonlyMap)$/.test(type.symbol.name))
        checker.getTypeArguments(type).forEach((argument, at) => inner(`<${at}>`, argument));
      return state(type.symbol.name);
    }
    for (const member of checker.getPropertiesOfType(type).filter(isOurs))
      if (member.name !== 'prototype') inner(`.${member.name}`, checker.getTypeOfSymbol(member));
    for (const { type: value } of checker.getIndexInfosOfType(type)) inner('.*', value);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach((parameter, at) => inner(`(${at})`, checker.getTypeOfSymbol(parameter)));
      inner('()', signature.getReturnType());
    }
  }

  const factsOf = (declared) => {
    const facts = {};
    for (const exported of declared) {
      const symbol = targetOf(checker, exported);
      if (symbol.flags & ts.SymbolFlags.Type)
        describe(facts, exported.name, checker.getDeclaredTypeOfSymbol(symbol), []);
      if (symbol.flags & ts.SymbolFlags.Value)
        describe(facts, `typeof ${exported.name}`, checker.getTypeOfSymbol(symbol), []);
    }
    return Object.fromEntries(
      Object.entries(facts).map(([path, types]) => [path, [...types].sort().join(' | ')]),
    );
  };
  return Object.fromEntries(entries.map(({ name, declared }) => [name, factsOf(declared)]));
}
