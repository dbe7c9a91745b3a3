import { DEFAULT_GAP, type Result } from '@valvepoint/core';

type Ended = Pick<Result, 'status' | 'gap'>;

/** Whether it is `optimal` only by a gap target that was loosened. */
function isLooselyOptimal({ status, gap = 0 }: Ended): boolean {
  return status === 'optimal' && gap > DEFAULT_GAP;
}

/** " within 0.021%" where that is so, and otherwise nothing. The figure is rounded up, so that it stays true. */
export function withinText(ended: Ended): string {
  if (!isLooselyOptimal(ended)) return '';
  const percent = 100 * ended.gap!;
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(percent)));
  const digits = Math.ceil(Number((percent * 10 ** decimals).toPrecision(15)));
  return ` within ${digits / 10 ** decimals}%`;
}

export function statusText(ended: Ended): string {
  return ended.status + withinText(ended);
}

/** `withinText` of the loosest of those that are optimal. */
export function allWithinText(all: readonly Ended[]): string {
  const gap = all.filter(isLooselyOptimal).reduce((most, { gap = 0 }) => Math.max(most, gap), 0);
  return withinText({ status: 'optimal', gap });
}
