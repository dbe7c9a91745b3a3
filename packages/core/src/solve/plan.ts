import { parseCase } from '../case/parse.js';
import type { Case } from '../case/schema.js';
import { fieldError } from '../errors.js';
import { checkLimit, DEFAULT_GAP, LIMITS } from '../limits.js';
import { gapFloor } from '../model/sizes.js';
import type { Algorithm } from '../plugin/contract.js';
import type { RegisteredAlgorithm, Registry } from '../plugin/registry.js';
import { benchmarkProblem, type BenchmarkReference } from '../problem/benchmarks.js';
import {
  isDispatchProblem,
  type Constraint,
  type DispatchProblem,
  type Problem,
} from '../problem/contracts.js';
import { compileCase } from '../problem/dispatch-problem.js';
import type { Feature } from '../problem/features.js';
import { didYouMean, inert, megawatts, quote } from '../text.js';
import { formatPath, validate } from '../validate.js';
import { settingsSchema, type SolveSettings } from './job.js';
import { withoutUndefined, type Result } from './result.js';
import { Watch } from './watch.js';

export type Target = Case | BenchmarkReference | Problem;

/** A solve with everything checked and every default filled in. */
export interface Plan extends RegisteredAlgorithm {
  readonly problem: Problem;
  readonly options: Record<string, unknown>;
  readonly seed: number;
  readonly settings: Result['settings'];
  /** The least cost that the gap is taken relative to. */
  readonly gapFloor: number;
  /** `performance.now()` when compiling began. */
  readonly startedAt: number;
  readonly watch?: Watch;
}

export function isBenchmarkReference(target: Target): target is BenchmarkReference {
  return typeof target === 'object' && target !== null && 'benchmark' in target;
}

/** The algorithm that runs when none is named, and whose bound counts as proof. */
export function algorithmFor(features: readonly Feature[]): string {
  return features.includes('commitment') ? 'commitment' : defaultAlgorithm(features.includes('periods'));
}

/** `algorithmFor` a case whose units always run. */
export function defaultAlgorithm(severalPeriods: boolean): string {
  return severalPeriods ? 'horizon' : 'exact';
}

/** Throws whatever `solve` would throw for bad input, without running the algorithm. */
export function planSolve(
  registry: Registry,
  target: Target,
  settings: SolveSettings = {},
  constraints: readonly Constraint[] = [],
): Plan {
  const {
    algorithm: id,
    options,
    seed = 1,
    gap = DEFAULT_GAP,
    ...limits
  } = validate(settingsSchema, settings);
  const watch = new Watch();
  const compile = compilerFor(target, constraints, watch);
  const startedAt = performance.now();
  const problem = compile();
  const { algorithm, plugin } = registry.get(id ?? algorithmFor(problem.features));
  checkSupport(registry, algorithm, problem);
  if (isDispatchProblem(problem)) {
    checkPower(problem);
    checkRows(problem);
  }
  // A caller who counts iterations or evaluations wants a run that repeats, which a hidden clock would spoil.
  const counted = limits.maxIterations !== undefined || limits.maxEvaluations !== undefined;
  const timeLimit = limits.timeLimit ?? (counted ? undefined : algorithm.defaultTimeLimit);
  return {
    algorithm,
    plugin,
    problem,
    options: resolveOptions(algorithm, options ?? {}),
    seed,
    settings: withoutUndefined({ gap, ...limits, timeLimit }),
    gapFloor: isDispatchProblem(problem) ? gapFloor(problem.fleet) : 1,
    startedAt,
    watch,
  };
}

function compilerFor(
  target: Target,
  constraints: readonly Constraint[],
  { checkpoint }: Watch,
): () => Problem {
  const isProblem = typeof (target as Partial<Problem> | undefined)?.evaluate === 'function';
  if (!isProblem && !isBenchmarkReference(target)) {
    const dispatchCase = frozen(parseCase(target));
    return () => compileCase(dispatchCase, constraints, checkpoint);
  }
  if (constraints.length > 0) {
    throw fieldError([
      { path: 'constraints', message: 'can be added to a case only; a problem carries its own' },
    ]);
  }
  return () => (isProblem ? (target as Problem) : benchmarkProblem(target as BenchmarkReference));
}

/** Plugins can see the case that their answer is verified against, so it must not be theirs to change. */
function frozen<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  // Freezing a list of numbers boxes every one, which a large loss matrix cannot afford.
  if (Array.isArray(data) && typeof data[0] === 'number' && data.length > 256) return data;
  Object.values(data).forEach(frozen);
  return Object.freeze(data);
}

function checkPower({ demand }: DispatchProblem): void {
  const largest = demand.reduce((most, load) => Math.max(most, Math.abs(load)), 0);
  if (largest <= LIMITS.power) return;
  const limit = `${LIMITS.power.toLocaleString('en-US')} MW, beyond which outputs cannot be added up precisely enough`;
  const message = `${megawatts(largest)} is past the limit of ${limit}; if the figures are in W or kW, give them in MW`;
  throw fieldError([{ path: 'demand', message }], 'limit-exceeded');
}

/** Every period has about the rows of the first. Those of a network are bounded by its own limits. */
function checkRows(problem: DispatchProblem): void {
  const { features, periodCount } = problem;
  if (periodCount === 1 || !features.includes('rows')) return;
  const rows = problem.rows(0).filter(({ isBalance }) => !isBalance);
  const termCount = rows.reduce((sum, { terms }) => sum + terms.length, 0);
  const names = 'reserves, caps and constraints';
  checkLimit(rows.length * periodCount, LIMITS.rowPeriods, `${names} over all periods`, 'demand');
  checkLimit(termCount * periodCount, LIMITS.termPeriods, `unit-periods in ${names}`, 'demand');
}

function checkSupport(registry: Registry, algorithm: Algorithm, problem: Problem): void {
  const lacking = ({ supports }: Algorithm): Feature[] =>
    problem.features.filter((feature) => !supports.includes(feature));
  if (lacking(algorithm).length === 0) return;
  const able = registry
    .list()
    .flatMap((entry) => (lacking(entry.algorithm).length === 0 ? [entry.algorithm.id] : []));
  const advice = able.length > 0 ? `use one of: ${able.join(', ')}` : 'no installed algorithm does';
  const lacked = lacking(algorithm).map((feature) => featureInWords(feature, problem));
  const message = `"${algorithm.id}" does not support ${lacked.join(', ')}; ${advice}`;
  throw fieldError([{ path: 'algorithm', message }], 'unsupported');
}

/** A feature that many rules share is named with those of this case that ask for it. */
function featureInWords(feature: Feature, problem: Problem): string {
  if (!isDispatchProblem(problem) || !['rows', 'surcharges', 'period-limits'].includes(feature))
    return feature;
  const rules = problem.rules.filter(({ features }) => features.includes(feature));
  return `${feature} (${rules.map(({ name }) => inert(name)).join(', ')})`;
}

function resolveOptions(algorithm: Algorithm, given: Record<string, unknown>): Record<string, unknown> {
  // A schema that is not strict would drop a misspelt option without a word.
  const shape = (algorithm.options as { shape?: object }).shape;
  const unknown = shape ? Object.keys(given).filter((key) => !Object.hasOwn(shape, key)) : [];
  if (shape && unknown.length > 0) {
    const known = Object.keys(shape);
    const hint = (key: string): string =>
      known.length > 0 ? `${didYouMean(key, known) || '.'} It takes: ${known.join(', ')}` : '; it takes none';
    throw fieldError(
      unknown.map((key) => ({
        path: formatPath(['options', key]),
        message: `"${algorithm.id}" has no option ${quote(key)}${hint(key)}`,
      })),
    );
  }
  return withoutUndefined(validate(algorithm.options, given, ['options']) as Record<string, unknown>);
}
