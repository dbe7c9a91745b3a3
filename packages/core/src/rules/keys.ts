import type { z } from 'zod';
import { keys as balance } from './balance/keys.js';
import { keys as commitment } from './commitment/keys.js';
import { keys as constraints } from './constraints/keys.js';
import { keys as emissions } from './emissions/keys.js';
import { keys as limits } from './limits/keys.js';
import { keys as network } from './network/keys.js';
import { keys as ramps } from './ramps/keys.js';
import { keys as reserves } from './reserves/keys.js';
import { keys as storage } from './storage/keys.js';
import { keys as zones } from './zones/keys.js';

/** Every rule's keys. They are listed apart from the rules, which read the case that these keys make up. */
export const RULE_KEYS = [
  balance,
  limits,
  ramps,
  zones,
  reserves,
  emissions,
  constraints,
  network,
  commitment,
  storage,
] as const;

/**
 * Where a rule may have keys: in a case and in each unit; and of a result or a verification, at its top, in each
 * period, and in the periods of a result only.
 */
type Level = 'case' | 'unit' | 'legend' | 'period' | 'solvedPeriod';

type Merged<Shapes> = (Shapes extends unknown ? (shape: Shapes) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
type KeysAt<At extends Level> = Merged<Extract<(typeof RULE_KEYS)[number], Record<At, unknown>>[At]>;
type Values<Shape> = { [Name in keyof Shape]?: z.output<Shape[Name]> };

export function ruleKeys<At extends Level>(level: At): KeysAt<At> {
  return Object.assign({}, ...RULE_KEYS.map((keys: Partial<Record<Level, object>>) => keys[level]));
}

/** What the rules add to a period. A rule that is only rows adds nothing: it shows in `rows` and `binding`. */
export type PeriodDetails = Values<KeysAt<'period'> & KeysAt<'solvedPeriod'>>;

/** What the rules add to a result as a whole, to say what those figures are of. */
export type RuleLegend = Values<KeysAt<'legend'>>;
