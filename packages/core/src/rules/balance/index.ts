import type { Rule } from '../contract.js';
import { check } from './check.js';
import { formulate } from './rows.js';
import { issues, warning } from './schema.js';

/** Output equals demand plus loss. */
export const balance: Rule = { name: 'balance', issues, warning, check, formulate };
