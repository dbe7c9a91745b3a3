import type { Rule } from '../contract.js';
import { check } from './check.js';
import { formulate } from './rows.js';
import { checkSize, issues, warning } from './schema.js';

/** Output equals demand plus loss. */
export const balance: Rule = { name: 'balance', checkSize, issues, warning, check, formulate };
