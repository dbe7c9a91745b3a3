import type { Rule } from '../contract.js';
import { check } from './check.js';
import { formulate } from './rows.js';
import { issues, openEnded, usedBy } from './schema.js';

/** A unit's net output draws on a store of energy. */
export const storage: Rule = { name: 'storage', issues, usedBy, openEnded, check, formulate };
