import {
  checkLimit,
  fieldError,
  isBenchmarkReference,
  isInputError,
  parseCase,
  quote,
  refuse,
  type ComparisonRequest,
  type FieldIssue,
  type Job,
  type Result,
} from '@valvepoint/core';
import { MOST_TRIALS } from './comparison-request.js';
import { entrantOf, MOST_ENTRANTS } from './entrants.js';
import { fingerprintOf } from './fingerprint.js';
import { parseOutside, verifyOutside, type OutsideResult } from './outside-result.js';

export type Terms = Omit<ComparisonRequest, 'target' | 'include'> & { include?: readonly unknown[] };

/** Turns a fault's path within one included result into the path to report. */
export type Locate = (index: number, path: string) => string;

const inList: Locate = (index, path) => `include[${index}]${path && '.'}${path}`;

const BUDGETS = { maxEvaluations: 'evaluations', maxIterations: 'iterations', timeLimit: 's' } as const;

/**
 * The included results of each target, verified, with their algorithms in one order throughout.
 * It refuses one that was made for none of the targets or under other limits, and a seed that comes twice.
 */
export async function admitResults(
  given: readonly Job['target'][],
  terms: Terms,
  locate = inList,
): Promise<Result[][]> {
  const { include = [] } = terms;
  if (!Array.isArray(include)) refuse('include', 'expected a list of results');
  if (include.length === 0) return given.map(() => []);
  checkLimit(include.length, MOST_TRIALS, 'results', 'include');
  const targets = given.map((target) => (isBenchmarkReference(target) ? target : parseCase(target)));
  const fingerprints = await Promise.all(targets.map(fingerprintOf));
  const ours = terms.algorithms.map((entry) => entrantOf(entry).name);
  const byName = new Map<string, Result[][]>();
  const places = new Map<string, number>();

  function admit(input: unknown, index: number): void {
    const result = parseOutside(input);
    const { algorithm, seed, fingerprint } = result;
    if (!fingerprints.includes(fingerprint)) refuse('', otherCase(result, targets));
    checkBudget(result, terms);
    if (ours.includes(algorithm))
      refuse(
        'algorithm',
        `${quote(algorithm)} is also among the algorithms to run; rename that one as NAME=ID`,
      );
    const key = JSON.stringify([fingerprint, algorithm, seed]);
    const first = places.get(key);
    if (first !== undefined)
      refuse('seed', `${quote(algorithm)} already has a trial on seed ${seed}, in ${locate(first, '')}`);
    places.set(key, index);
    const lists = byName.get(algorithm) ?? targets.map((): Result[] => []);
    checkLimit(byName.set(algorithm, lists).size, MOST_ENTRANTS, 'included algorithms', 'algorithm');
    targets.forEach((target, at) => {
      if (fingerprints[at] === fingerprint) lists[at].push(verifyOutside(target, result));
    });
  }

  include.forEach((input, index) => {
    try {
      admit(input, index);
    } catch (error) {
      if (!isInputError(error)) throw error;
      const located = ({ path, message }: FieldIssue): FieldIssue => ({ path: locate(index, path), message });
      throw fieldError(error.issues.map(located), error.code);
    }
  });
  return targets.map((target, at) =>
    [...byName].flatMap(([name, lists]) =>
      lists[at].length > 0
        ? lists[at]
        : refuse(
            'include',
            `${quote(name)} has no result on ${quote(nameOf(target))}, so it cannot be ranked`,
          ),
    ),
  );
}

export function nameOf(target: Job['target']): string {
  return isBenchmarkReference(target) ? target.benchmark : (target.name ?? 'case');
}

function otherCase({ name }: OutsideResult, targets: readonly Job['target'][]): string {
  const names = targets.map(nameOf);
  return names.includes(name)
    ? `was made for another case: it is also named ${quote(name)}, but its figures differ`
    : `was made for another case: ${quote(name)}, not ${names.map(quote).join(' or ')}`;
}

function checkBudget({ settings }: OutsideResult, terms: Terms): void {
  for (const key of Object.keys(BUDGETS) as (keyof typeof BUDGETS)[]) {
    if (settings[key] === terms[key]) continue;
    const [its, ours] = [settings[key], terms[key]].map((limit) =>
      limit === undefined ? 'no such limit' : `a limit of ${limit} ${BUDGETS[key]}`,
    );
    refuse(`settings.${key}`, `was made for another budget: it had ${its}, and this comparison has ${ours}`);
  }
}
