import type { UntypedServiceImplementation } from '@grpc/grpc-js';
import {
  GetCaseRequest,
  GetCaseResponse,
  ListCasesResponse,
  StopSolveRequest,
  StopSolveResponse,
  StreamSolveResponse,
  toWireCase,
  toWireDemand,
} from '@valvepoint/client/wire';
import { bundledCase, listCases } from '@valvepoint/formats';
import { refuse } from '@valvepoint/core';
import type { StreamEvent } from '../tasks/tasks.js';
import { perform, type Workers } from '../workers.js';
import { answerCompare } from './compare.js';
import { bidirectional, decodeSmall, streaming, unary } from './handlers.js';
import { createProgressWriter } from './progress-writer.js';
import type { Runs } from './runs.js';
import { answerTrial } from './trial.js';

const ZIP_SIGNATURE = 'PK\x03\x04';

export function dispatchService(workers: Workers, runs: Runs): UntypedServiceImplementation {
  const { solvers, clerk } = workers;
  const solving = (task: 'solveRequest' | 'sweepRequest' | 'frontRequest'): ReturnType<typeof unary> =>
    unary((request, cancel, headers) =>
      runs.during((signal) => perform(solvers, task, request, { signal, cancel }), headers),
    );
  return {
    solve: solving('solveRequest'),
    sweep: solving('sweepRequest'),
    front: solving('frontRequest'),

    streamSolve: streaming(async (call, cancel) => {
      const progress = createProgressWriter(call);
      const result = await runs
        .during((signal, runId) => {
          const onEvent = (event: StreamEvent): void => {
            if (event === 'started') call.write(StreamSolveResponse.encode({ started: { runId } }).finish());
            else progress.write(event);
          };
          return perform(solvers, 'streamRequest', call.request, { signal, cancel, onEvent });
        })
        .finally(progress.emptied);
      call.write(result);
    }),

    stopSolve: unary(async (request) => {
      const { runId } = decodeSmall(StopSolveRequest, request);
      runs.stop(runId || refuse('run_id', 'is missing; it comes in the started event of StreamSolve'));
      return StopSolveResponse.encode({}).finish();
    }),

    verify: unary((request, cancel) => clerk('verifyRequest', request, cancel)),

    compare: unary((request, cancel, headers) =>
      runs.during((signal) => answerCompare(workers, request, { signal, cancel }), headers),
    ),

    trial: bidirectional((call, cancel) => answerTrial(workers, runs, call, cancel)),

    // However small a workbook is, it may unpack to a large one.
    readCase: unary((request, cancel) =>
      clerk('readCaseRequest', request, cancel, request.includes(ZIP_SIGNATURE) ? Infinity : undefined),
    ),

    listAlgorithms: unary((_, cancel) => clerk('listAlgorithms', undefined, cancel)),

    listCases: unary(async () => {
      const cases = (await listCases()).map(({ demand, ...summary }) => ({
        ...summary,
        ...toWireDemand(demand),
      }));
      return ListCasesResponse.encode({ cases }).finish();
    }),

    getCase: unary(async (request) => {
      const { name } = decodeSmall(GetCaseRequest, request);
      const found = await bundledCase(name || refuse('name', 'is missing; ListCases gives the names'));
      return GetCaseResponse.encode({ case: toWireCase(found) }).finish();
    }),
  };
}
