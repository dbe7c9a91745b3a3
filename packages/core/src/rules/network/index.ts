import type { Rule } from '../contract.js';
import { check } from './check.js';
import { legend } from './result.js';
import { formulate } from './rows.js';
import { impliedDemand, issues, usedBy } from './schema.js';

/** Power reaches each load over lines that keep their limits. */
export const network: Rule = { name: 'network', impliedDemand, issues, usedBy, check, formulate, legend };
