import type { Rule } from '../contract.js';
import { check } from './check.js';
import { legend } from './result.js';
import { formulate } from './rows.js';
import { issues, openEnded, usedBy } from './schema.js';

/** What units emit is reported, priced and capped. */
export const emissions: Rule = { name: 'emissions', issues, usedBy, openEnded, check, formulate, legend };
