import {
  algorithmFor,
  compileCase,
  demandsOf,
  isBenchmarkReference,
  solve,
  type Feature,
  type Job,
  type RegisteredAlgorithm,
  type Result,
  type RunControl,
} from '@valvepoint/core';
import type { LoadedPlugins } from '@valvepoint/runner';
import { withExecutor } from '../flags/workers.js';
import { isDebugging } from '../terminal/print.js';

/** Where a run will end, as far as can be told before it starts. */
export type Finish = Pick<Job, 'timeLimit' | 'maxIterations' | 'maxEvaluations'>;

const LARGEST_BRISK_FLEET = 500;
// Where only the balance ties the units, a step of a proof takes time in proportion to their number.
const LARGEST_BRISK_PROOF = 5000;
const OF_ONE_UNIT: readonly Feature[] = ['valve-points', 'segments', 'zones', 'ramps'];

export function solveLocally(plugins: LoadedPlugins, job: Job, control: RunControl): Promise<Result> {
  const { target, ...settings } = job;
  // A thread takes longer to start than most proofs take to finish. It is worth that where one
  // iteration may be long or never end, because Ctrl-C is heard only between iterations.
  if (isBrisk(plugins, job) || isDebugging())
    return solve(plugins.registry, target, { ...settings, ...control });
  return withExecutor({}, plugins, 1, (executor) => executor.run(job, control));
}

function isBrisk(plugins: LoadedPlugins, job: Job): boolean {
  const { target } = job;
  const { plugin, algorithm } = algorithmOf(plugins, job);
  // Only the built-in copy's iterations are known to be short, whatever name a plugin goes by.
  if (!plugins.builtIn?.includes(plugin) || shapeOf(job).length > 0) return false;
  if (isBenchmarkReference(target)) return (target.dimension ?? 0) <= LARGEST_BRISK_FLEET;
  if (target.units.length <= LARGEST_BRISK_FLEET) return true;
  if (algorithm.id !== 'exact' || target.units.length > LARGEST_BRISK_PROOF) return false;
  // These two would take long to compile, only to be turned down.
  if (target.loss || target.network) return false;
  return compileCase(target).features.every((feature) => OF_ONE_UNIT.includes(feature));
}

export function expectedFinish(plugins: LoadedPlugins, job: Job): Finish {
  const { algorithm } = algorithmOf(plugins, job);
  const { iterations } = (algorithm.options.safeParse(job.options ?? {}).data ?? {}) as Record<
    string,
    unknown
  >;
  const { maxIterations, maxEvaluations } = job;
  if (maxIterations !== undefined || maxEvaluations !== undefined) return job;
  return {
    timeLimit: job.timeLimit ?? algorithm.defaultTimeLimit,
    maxIterations: typeof iterations === 'number' ? iterations : undefined,
  };
}

function algorithmOf({ registry }: LoadedPlugins, job: Job): RegisteredAlgorithm {
  return registry.get(job.algorithm ?? algorithmFor(shapeOf(job)));
}

/** The features that choose the default algorithm, which can be told without compiling the case. */
function shapeOf({ target }: Job): Feature[] {
  if (isBenchmarkReference(target)) return [];
  if (target.units.some((unit) => unit.commitment)) return ['commitment'];
  return demandsOf(target).length > 1 ? ['periods'] : [];
}
