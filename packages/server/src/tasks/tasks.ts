import {
  CompareRequest,
  fromWireIncluded,
  GetJobResponse,
  ListAlgorithmsResponse,
  SolveRequest,
  SolveResponse,
  StreamSolveRequest,
  StreamSolveResponse,
  SubmitJobRequest,
  toWireJobStatus,
  toWireProgress,
  toWireResult,
  toWireVerification,
  VerifyRequest,
  VerifyResponse,
} from '@valvepoint/client/wire';
import {
  checkLimit,
  checkPopulation,
  describeAlgorithm,
  isBenchmarkReference,
  LIMITS,
  parseCase,
  planSolve,
  refuse,
  verify,
  withoutUndefined,
  type ComparisonRequest,
  type Job,
  type Progress,
  type Result,
} from '@valvepoint/core';
import { fromJson, resultBytesOf, toJson, type JobRecord, type TaskContext } from '@valvepoint/runner';
import { admitResults } from '@valvepoint/studies';
import { inLayout, type Layout } from './field-paths.js';
import { readCaseRequest } from './read-case.js';
import { decodeCounted, readJob, readSettings, readTarget } from './read-request.js';
import { frontRequest, sweepRequest } from './series.js';
import { trialRequest } from './trial.js';

/** An encoded iteration, or word that the job has passed its checks. */
export type StreamEvent = Uint8Array | 'started';

export interface PreparedComparison {
  /** Its target has the case's name and periods but not its units, which stay packed in `target`. */
  request: ComparisonRequest;
  target: Uint8Array;
  /** Verified already. */
  included: Result[];
  layout: Layout;
}

const MOST_OUTPUTS_OF_A_TRIAL = 10_000;
const MOST_COMPARISON_SETTING_BYTES = 2 ** 20;

function sendable(response: Uint8Array): Uint8Array {
  checkLimit(response.length, LIMITS.bytes, 'bytes in the response');
  return response;
}

async function checkJob({ target, ...settings }: Job, layout: Layout, context: TaskContext): Promise<void> {
  await inLayout(layout, () => {
    const { options, problem } = planSolve(context.registry, target, settings);
    // An algorithm finds this only as it starts, when a job would already have been accepted.
    if (typeof options.population === 'number') checkPopulation(options.population, problem);
  });
}

/** A comparison reads only the outputs, and many would stall the thread that gathers the trials. */
function slimmed(result: Result): Result {
  const point = result.point ?? result.periods.flatMap(({ dispatch }) => dispatch);
  const isKept = point.length <= MOST_OUTPUTS_OF_A_TRIAL;
  return { ...result, units: isKept ? result.units : [], periods: [], point: isKept ? point : undefined };
}

/** The three responses that carry a job's status are alike on the wire. */
export function encodeJobStatus(record: JobRecord): Uint8Array {
  const result = record.result && fromJson<Result>(record.result);
  return sendable(GetJobResponse.encode({ status: toWireJobStatus({ ...record, result }) }).finish());
}

export const TASKS = {
  async solveRequest(bytes: Uint8Array, context: TaskContext): Promise<Uint8Array> {
    const { job, layout } = await readJob((await decodeCounted({ SolveRequest }, bytes)).job);
    const result = await inLayout(layout, () => context.solve(job));
    return sendable(SolveResponse.encode({ result: toWireResult(result) }).finish());
  },

  async streamRequest(bytes: Uint8Array, context: TaskContext): Promise<Uint8Array> {
    const {
      job: message,
      progressInterval,
      includeDispatch,
    } = await decodeCounted({ StreamSolveRequest }, bytes);
    const { job, layout } = await readJob(message);
    if (!(progressInterval >= 0))
      refuse('progress_interval', `must be 0 s or more, received ${progressInterval}`);
    await checkJob(job, layout, context);
    context.emit('started');
    const onProgress = (progress: Progress): void => {
      const event = StreamSolveResponse.encode({ iteration: toWireProgress(progress) }).finish();
      context.emit(event, event.length);
    };
    const result = await inLayout(layout, () =>
      context.solve(job, { onProgress, progressInterval, includeDispatch }),
    );
    return sendable(StreamSolveResponse.encode({ result: toWireResult(result) }).finish());
  },

  async verifyRequest(bytes: Uint8Array): Promise<Uint8Array> {
    const request = await decodeCounted({ VerifyRequest }, bytes);
    const { target, layout } = await readTarget(request, '');
    if (isBenchmarkReference(target))
      return refuse('case_name', 'a benchmark function has no dispatch to verify');
    const hourlyDispatch = request.hourlyDispatch.length > 0;
    if (hourlyDispatch && request.dispatch.length > 0)
      refuse('dispatch', 'give dispatch or hourly_dispatch, not both');
    const outputs = hourlyDispatch ? request.hourlyDispatch.map(({ values }) => values) : request.dispatch;
    const inPeriods = <Entry>(given: { values: Entry[] }[] = []): Entry[][] | undefined =>
      given.length > 0 ? given.map(({ values }) => values) : undefined;
    const options = {
      tolerance: request.tolerance,
      running: inPeriods(request.running),
      flows: inPeriods(request.flows),
    };
    const verification = await inLayout({ ...layout, hourlyDispatch }, () =>
      verify(parseCase(target), outputs, options),
    );
    return sendable(VerifyResponse.encode(toWireVerification(verification)).finish());
  },

  /** Gives the job as a store takes it. */
  async prepareJob(
    bytes: Uint8Array,
    context: TaskContext,
  ): Promise<{ job: Uint8Array; resultBytes: number }> {
    const { job, layout } = await readJob((await decodeCounted({ SubmitJobRequest }, bytes)).job);
    await checkJob(job, layout, context);
    return { job: toJson(job), resultBytes: resultBytesOf(job) };
  },

  async prepareComparison(bytes: Uint8Array): Promise<PreparedComparison> {
    const message = await decodeCounted({ CompareRequest }, bytes);
    const { target, layout } = await readTarget(message, '');
    const { algorithms, options, trials, hitTolerance } = message;
    const what = 'bytes of algorithms and options';
    checkLimit(toJson([algorithms, options]).length, MOST_COMPARISON_SETTING_BYTES, what, 'options');
    const outline = await inLayout(layout, () => {
      if (isBenchmarkReference(target)) return target;
      const { name, notes, demand, units } = parseCase(target);
      // Whether any unit may switch decides which algorithm's bound is proof.
      const switching = units.some(({ commitment }) => commitment);
      return withoutUndefined({
        name,
        notes,
        demand,
        units: switching ? [{ pmin: 0, pmax: 0, commitment: {} }] : [],
      });
    });
    const fields = withoutUndefined({ ...readSettings(message), algorithms, trials, hitTolerance });
    const request = { ...fields, options: options as ComparisonRequest['options'], target: outline };
    const [admitted] = await inLayout(layout, () =>
      admitResults([target], { ...request, include: message.include?.map(fromWireIncluded) }),
    );
    return { request, target: toJson(target), included: admitted.map(slimmed), layout };
  },

  async trial(input: { job: Job; target: Uint8Array }, context: TaskContext): Promise<Result> {
    return slimmed(await context.solve({ ...input.job, target: fromJson(input.target) }));
  },

  listAlgorithms(_: undefined, { registry }: TaskContext): Uint8Array {
    const described = registry.list().map(describeAlgorithm);
    const algorithms = described.map((info) => ({ ...info, optionsSchema: info.options }));
    return ListAlgorithmsResponse.encode({ algorithms }).finish();
  },

  sweepRequest,
  frontRequest,
  trialRequest: async (bytes: Uint8Array, context: TaskContext) =>
    (await trialRequest(bytes, context)).map(sendable),
  readCaseRequest: async (bytes: Uint8Array) => sendable(await readCaseRequest(bytes)),
  encodeJobStatus,
};
