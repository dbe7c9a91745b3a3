import type { Rule } from '../contract.js';
import { check } from './check.js';
import { hold } from './result.js';
import { formulate } from './rows.js';
import { issues } from './schema.js';

/** A running unit stays between its lowest and highest output, on a cost curve. */
export const limits: Rule = { name: 'limits', issues, check, formulate, hold };
