import type { Rule } from '../contract.js';
import { check } from './check.js';
import { formulate } from './rows.js';
import { issues, usedBy } from './schema.js';

/** Running units keep room to move, up or down. */
export const reserves: Rule = { name: 'reserves', issues, usedBy, check, formulate };
