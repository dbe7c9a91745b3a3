import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { startTimer } from './timers.js';

const DAY_SECONDS = 86_400;
const pass = (seconds) => vi.advanceTimersByTime(seconds * 1000);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it.each([1, 30, 50, 365])('fires once after %i day(s), and no sooner', (days) => {
  const action = vi.fn();
  startTimer(days * DAY_SECONDS, action);
  pass(days * DAY_SECONDS - 1);
  expect(action).not.toHaveBeenCalled();
  pass(1);
  expect([action.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

it('never fires an endless timer, which can be cancelled at any time', () => {
  const action = vi.fn();
  const cancel = startTimer(Infinity, action);
  pass(100 * DAY_SECONDS);
  cancel();
  expect([action.mock.calls.length, vi.getTimerCount()]).toEqual([0, 0]);
});
