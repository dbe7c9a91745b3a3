import type { Rule } from '../contract.js';
import { check } from './check.js';
import { legend } from './result.js';
import { formulate } from './rows.js';
import { issues, usedBy } from './schema.js';

/** A unit may be off, at a cost for each start and stop and with minimum times between them. */
export const commitment: Rule = { name: 'commitment', issues, usedBy, check, formulate, legend };
