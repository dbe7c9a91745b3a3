import type { Http2Server } from 'node:http2';
import { LONGEST_TIMER_MS } from '@valvepoint/runner';

const TIMEOUT_HEADER = 'grpc-timeout';
// Eight digits of any smaller unit fit a timer.
const UNIT_MS: Record<string, number> = { H: 3_600_000, M: 60_000, S: 1000 };

/** grpc-js cuts a deadline to 32 bits, which can end the call at once. One that long is left to the caller to keep. */
export function dropDistantDeadlines(listeners: Http2Server[]): void {
  for (const listener of listeners)
    listener.prependListener('stream', (_, headers) => {
      const [, amount, unit] = /^(\d+)\s*([HMS])$/.exec(String(headers[TIMEOUT_HEADER])) ?? [];
      if (Number(amount) * UNIT_MS[unit] > LONGEST_TIMER_MS) delete headers[TIMEOUT_HEADER];
    });
}
