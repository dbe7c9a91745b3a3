import type { z } from 'zod';
import { keys as balance, type BalanceDetails } from './balance/keys.js';
import { keys as commitment, type CommitmentDetails, type CommitmentLegend } from './commitment/keys.js';
import { keys as constraints } from './constraints/keys.js';
import { keys as emissions, type EmissionDetails, type EmissionLegend } from './emissions/keys.js';
import { keys as limits } from './limits/keys.js';
import { keys as network, type NetworkDetails, type NetworkLegend } from './network/keys.js';
import { keys as ramps } from './ramps/keys.js';
import { keys as reserves } from './reserves/keys.js';
import { keys as storage, type StorageDetails } from './storage/keys.js';
import { keys as zones } from './zones/keys.js';

/** The keys that a rule adds to a case, and to each unit. */
export interface RuleKeys {
  readonly case?: z.ZodRawShape;
  readonly unit?: z.ZodRawShape;
}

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

/** What the rules add to a period. A rule that is only rows adds nothing: it shows in `rows` and `binding`. */
export type PeriodDetails = BalanceDetails &
  EmissionDetails &
  NetworkDetails &
  CommitmentDetails &
  StorageDetails;

/** What the rules add to a result as a whole, to say what those figures are of. */
export type RuleLegend = EmissionLegend & NetworkLegend & CommitmentLegend;
