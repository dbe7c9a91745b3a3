/** Just under 25 days. Node fires any longer timer at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A timer of any length, for a figure that a user gives. Returns what cancels it. */
export function startTimer(seconds: number, action: () => void): () => void {
  let timer: NodeJS.Timeout;
  const wait = (ms: number): void => {
    timer =
      ms > LONGEST_TIMER_MS
        ? setTimeout(wait, LONGEST_TIMER_MS, ms - LONGEST_TIMER_MS)
        : setTimeout(action, ms);
  };
  wait(seconds * 1000);
  return () => clearTimeout(timer);
}

/** Waits for an event, but no longer than `seconds`. */
export async function within(seconds: number, event: Promise<unknown>): Promise<void> {
  let cancel: (() => void) | undefined;
  try {
    await Promise.race([event, new Promise<void>((resolve) => (cancel = startTimer(seconds, resolve)))]);
  } finally {
    cancel?.();
  }
}
