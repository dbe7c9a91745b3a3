import { DispatchServiceService } from '@valvepoint/client/wire';
import { expect, it, onTestFinished } from 'vitest';
import { testJob } from './fixtures.js';
import { openService, sharedService, wireJob } from './harness.js';

const DAY_SECONDS = 86_400;
const MONTH_SECONDS = 30 * DAY_SECONDS;
const service = sharedService();

// The second wraps round to less than a second in 32 bits, and the last is sent in minutes.
it.each([MONTH_SECONDS, Math.floor(2 ** 32 / 1000), 365 * DAY_SECONDS, 3650 * DAY_SECONDS])(
  'answers a call whose deadline is %i s away',
  async (seconds) => {
    const { details, response } = await service.raw.call(
      DispatchServiceService.solve,
      { job: wireJob({ caseName: 'valve-3' }) },
      { deadline: Date.now() + seconds * 1000 },
    );
    expect(details).toBeUndefined();
    expect(response.result.cost).toBeCloseTo(8234.07, 2);
  },
);

it('lets a run finish under caps, a time limit and a drain of a month', async () => {
  const { server, client, close } = await openService({
    maxSeconds: MONTH_SECONDS,
    stopGraceSeconds: MONTH_SECONDS,
  });
  onTestFinished(close);
  const job = testJob('guess', { timeLimit: MONTH_SECONDS, options: { iterations: 10, pauseMs: 20 } });
  const result = await client.solve(job, { onProgress: () => void server.close(2 * MONTH_SECONDS) });
  expect(result.iterations).toBe(10);
});
