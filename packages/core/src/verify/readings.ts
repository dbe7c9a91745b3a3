import { periodPrefix } from '../case/access.js';
import type { RowState } from '../model/rows.js';
import type { Reading } from '../rules/contract.js';
import { withoutUndefined } from '../solve/result.js';
import { quantity } from '../text.js';
import type { Schedule } from './schedule.js';
import type { Violation } from './violation.js';

export function rowState({ rule, name, outage, total, value, min, max, measure }: Reading): RowState {
  // Adding 0 turns −0 into 0, which is what JSON would carry.
  const finite = (limit?: number): number | undefined =>
    Number.isFinite(limit) ? (limit as number) + 0 : undefined;
  return withoutUndefined({
    rule,
    name,
    outage,
    total: total || undefined,
    value: value + 0,
    min: finite(min),
    max: finite(max),
    measure,
  });
}

export function readingViolations(schedule: Schedule, reading: Reading): Violation[] {
  const {
    rule,
    period,
    label,
    measure,
    value,
    min = -Infinity,
    max = Infinity,
    tolerance = schedule.tolerance,
  } = reading;
  const amount = Math.max(min - value, value - max);
  if (amount <= tolerance) return [];
  const below = min < 0 ? 'beyond its limit of' : 'short of';
  const side =
    value < min ? `${below} ${quantity(min, measure)}` : `above its limit of ${quantity(max, measure)}`;
  const prefix = period === undefined ? '' : periodPrefix(schedule.case, period);
  const message = `${prefix}${label} at ${quantity(value, measure)} is ${quantity(amount, measure)} ${side}`;
  return [{ constraint: rule, ...(period !== undefined && { period: period + 1 }), amount, message }];
}
