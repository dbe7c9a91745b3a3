import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import { BASELINES } from '../compatibility/released.js';
import { watchUntil } from '../service/harness.js';
import { runningRedis, startService, startWorker } from './redis.js';

it.each(BASELINES)(
  'reads the jobs that $name left in Redis, and finishes those that it had not',
  async ({ read }) => {
    const { jobs, commands } = read('jobs.json');
    const redis = await runningRedis();
    const admin = new Redis(redis.url);
    onTestFinished(() => admin.disconnect());
    for (const command of commands) await admin.call(...command);

    const { client } = await startService(redis);
    for (const state of ['succeeded', 'failed', 'cancelled', 'queued'])
      expect(await client.getJob(jobs[state].id)).toEqual(jobs[state]);

    await startWorker(redis);
    const { cost } = jobs.succeeded.result;
    expect((await watchUntil(client, jobs.queued.id)).result.cost).toBeCloseTo(cost, 3);
    if (jobs.queuedDay)
      expect((await watchUntil(client, jobs.queuedDay.id)).result.cost).toBeCloseTo(
        read('day-result.json').cost,
        3,
      );
    expect(await watchUntil(client, jobs.running.id)).toMatchObject({
      state: 'succeeded',
      result: { algorithm: 'sqpso', options: { iterations: 1e7 }, settings: { timeLimit: 2 } },
    });
  },
);
