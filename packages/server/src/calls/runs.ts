import type { Metadata } from '@grpc/grpc-js';
import { quote, refuse, ValvepointError } from '@valvepoint/core';
import { unguessableId } from '@valvepoint/runner';

/** A call that answers only once cannot send its id first, so its caller may choose one. */
const ID_HEADER = 'valvepoint-run-id';

/** The calls that are solving, so that StopSolve or a shutdown can ask them for their best result. */
export interface Runs {
  during<Value>(work: (stop: AbortSignal, id: string) => Promise<Value>, headers?: Metadata): Promise<Value>;
  stop(id: string): void;
  stopAll(): void;
}

export function createRuns(): Runs {
  const stops = new Map<string, AbortController>();
  return {
    async during(work, headers) {
      const [chosen] = headers?.get(ID_HEADER) ?? [];
      const [id, stop] = [String(chosen ?? unguessableId()), new AbortController()];
      if (chosen !== undefined && (!/^[\w-]{32,64}$/.test(id) || stops.has(id)))
        refuse('', `the header ${ID_HEADER} must be a new random id of 32 to 64 letters, digits and hyphens`);
      stops.set(id, stop);
      try {
        return await work(stop.signal, id);
      } finally {
        stops.delete(id);
      }
    },
    stop(id) {
      const stop = stops.get(id);
      if (!stop) throw new ValvepointError('not-found', `there is no run ${quote(id)}; it may have ended`);
      stop.abort();
    },
    stopAll: () => stops.forEach((stop) => stop.abort()),
  };
}
