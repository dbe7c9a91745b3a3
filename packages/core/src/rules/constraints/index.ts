import type { Rule } from '../contract.js';
import { check } from './check.js';
import { formulate } from './rows.js';
import { issues, usedBy } from './schema.js';

/** The user's own limits on weighted sums of outputs. */
export const constraints: Rule = { name: 'constraints', issues, usedBy, check, formulate };
