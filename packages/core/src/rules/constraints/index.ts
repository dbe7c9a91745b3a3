import type { Rule } from '../contract.js';
import { check } from './check.js';
import { formulate } from './rows.js';
import { count, issues, usedBy } from './schema.js';

/** The user's own limits on weighted sums of outputs. */
export const constraints: Rule = { name: 'constraints', count, issues, usedBy, check, formulate };
