import {
  fromInt64,
  fromWireCase,
  fromWireCounts,
  fromWireDemand,
  type WireCase,
  type WireJob,
  type WireSettings,
  type WireTarget,
} from '@valvepoint/client/wire';
import {
  isBenchmarkName,
  isValvepointError,
  messageOf,
  refuse,
  withoutUndefined,
  type BenchmarkName,
  type Case,
  type Job,
  type SolveSettings,
} from '@valvepoint/core';
import { bundledCase } from '@valvepoint/formats';
import { inLayout, withPaths, type Layout } from './field-paths.js';

// Copying a case takes a quarter as long as solving it, and validation makes the copy that a plugin sees.
const bundledCases = new Map<string, Case>();

interface Codec<Message> {
  decode(bytes: Uint8Array): Message;
}

function refuseGarbled(error: unknown): never {
  if (isValvepointError(error)) throw error;
  return refuse('', `the request is not a valid message of its type: ${messageOf(error)}`);
}

export function decode<Message>(type: Codec<Message>, bytes: Uint8Array): Message {
  try {
    return type.decode(bytes);
  } catch (error) {
    return refuseGarbled(error);
  }
}

// Whatever a request this small holds, the checks that follow decoding get through it at once.
const UNCOUNTED_BYTES = 16 * 1024;

/** Takes the message's type as `{ SolveRequest }`, for its name. */
export async function decodeCounted<Message>(
  named: Record<string, Codec<Message>>,
  bytes: Uint8Array,
): Promise<Message> {
  const [[name, type]] = Object.entries(named);
  if (bytes.length > UNCOUNTED_BYTES)
    await import('./count-request.js')
      .then(({ countRequest }) => countRequest(name, bytes))
      .catch(refuseGarbled);
  return decode(type, bytes);
}

/** The wire does not tell a missing pmax from 0, which would quietly hold the unit at no output. */
function checkSegmentedUnits({ units }: WireCase, prefix: string): void {
  const index = units.findIndex(
    ({ pmax, zeroPmax, segments }) =>
      pmax === 0 && !zeroPmax && segments.some((segment) => segment.pmax !== 0),
  );
  if (index >= 0)
    refuse(`${prefix}case.units[${index}].pmax`, 'is missing; a unit with segments needs its own limits too');
}

/** The case or function that a request names, not yet validated. A name is only ever looked up, never opened. */
export async function readTarget(
  message: WireTarget,
  prefix: string,
): Promise<{ target: Job['target']; layout: Layout }> {
  const { case: own, caseName, benchmark } = message;
  if ([own, caseName, benchmark].filter((choice) => choice !== undefined).length !== 1)
    refuse(`${prefix}case`, 'give either a case or a case_name');
  const override = fromWireDemand(message, `${prefix}demand`);
  const demand = override ?? (own && fromWireDemand(own, `${prefix}case.demand`));
  const field = Array.isArray(demand) ? 'hourly_demand' : 'demand';
  const layout = { prefix, demand: override === undefined ? `case.${field}` : field };
  if (own) {
    checkSegmentedUnits(own, prefix);
    return { target: await inLayout(layout, () => fromWireCase(own, demand)), layout };
  }

  const name = benchmark?.name ?? caseName ?? '';
  if (benchmark || isBenchmarkName(name)) {
    if (demand !== undefined) refuse(prefix + field, 'a benchmark function has no demand');
    return {
      target: withoutUndefined({ benchmark: name as BenchmarkName, dimension: benchmark?.dimension }),
      layout,
    };
  }
  try {
    const bundled = bundledCases.get(name) ?? (await bundledCase(name));
    bundledCases.set(name, bundled);
    return { target: { ...bundled, demand: demand ?? bundled.demand }, layout };
  } catch (error) {
    throw withPaths(error, () => `${prefix}case_name`);
  }
}

export function readSettings(message: WireSettings): SolveSettings {
  const { seed, gap, timeLimit } = message;
  return withoutUndefined({ seed: fromInt64(seed), gap, timeLimit, ...fromWireCounts(message) });
}

export async function readJob(message: WireJob | undefined): Promise<{ job: Job; layout: Layout }> {
  if (!message) return refuse('job', 'is missing; give a job with a case or a case_name');
  const { target, layout } = await readTarget(message, 'job.');
  const choice = withoutUndefined({ algorithm: message.algorithm || undefined, options: message.options });
  return { job: { target, ...choice, ...readSettings(message) }, layout };
}
