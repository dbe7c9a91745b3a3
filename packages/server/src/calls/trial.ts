import { startTimer } from '@valvepoint/runner';
import { refuse } from '@valvepoint/core';
import { readOnDemand } from '../grpc-internals.js';
import type { TrialQuestion, TrialReply } from '../tasks/trial.js';
import { perform, type Workers } from '../workers.js';
import type { ByteDuplex } from './handlers.js';
import type { Runs } from './runs.js';

/**
 * Passes bytes between the caller and one worker, in turns. The next message is read only once the last answer has
 * left, so a caller who does not read is as silent as one who does not send, and neither makes the server hold more.
 */
export async function answerTrial(
  { solvers, maxIdleSeconds }: Workers,
  runs: Runs,
  call: ByteDuplex,
  cancel: AbortSignal,
): Promise<void> {
  readOnDemand(call);
  const messages: AsyncIterator<Buffer> = call.iterator({ destroyOnReturn: false });
  let cancelTimer: (() => void) | undefined;

  function takeTurn(seconds: number, response?: Uint8Array): Promise<TrialReply> {
    return new Promise((resolve) => {
      cancelTimer = startTimer(seconds, () => resolve({ silentSeconds: seconds }));
      const read = (): void =>
        void messages.next().then(
          ({ done, value }) => resolve(done ? 'closed' : value),
          // The call was cancelled, which `cancel` reports.
          () => resolve('closed'),
        );
      if (response) call.write(response, read);
      else read();
    }).finally(() => cancelTimer?.()) as Promise<TrialReply>;
  }

  try {
    const opening = await takeTurn(maxIdleSeconds);
    if (!(opening instanceof Uint8Array))
      return refuse('job', `is missing; send it first, within ${maxIdleSeconds} s`);
    const onQuestion = ({ response, seconds }: TrialQuestion): Promise<TrialReply> =>
      takeTurn(Math.max(0, Math.min(seconds, maxIdleSeconds)), response);
    const closing = await runs.during(
      (signal) => perform(solvers, 'trialRequest', opening, { signal, cancel, onQuestion }),
      call.metadata,
    );
    for (const response of closing) call.write(response);
  } finally {
    cancelTimer?.();
  }
}
