import type { Checkpoint } from '../checkpoint.js';

/** Unwinds work that cannot yield. The driver catches it, and keeps the best that it has been given. */
export class Interrupted extends Error {}

/** Lets the long calculations of one solve look at the clock and at a request to stop. */
export class Watch {
  private isDue: () => boolean = () => false;
  private graceMs = 0;
  private dueSince: number | undefined;

  /** From now on a checkpoint throws once `isDue` has held for `graceSeconds`. */
  set(isDue: () => boolean, graceSeconds: number): void {
    [this.isDue, this.graceMs, this.dueSince] = [isDue, 1000 * graceSeconds, undefined];
  }

  readonly checkpoint: Checkpoint = () => {
    if (this.dueSince === undefined && !this.isDue()) return;
    this.dueSince ??= performance.now();
    if (performance.now() - this.dueSince >= this.graceMs) throw new Interrupted('the run was stopped');
  };
}

/** What the work returns, or undefined if a checkpoint cut it short. */
export function unlessInterrupted<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  }
}
