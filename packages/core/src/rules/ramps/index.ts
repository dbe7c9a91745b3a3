import type { Rule } from '../contract.js';
import { check } from './check.js';
import { hold } from './result.js';
import { formulate } from './rows.js';
import { warning } from './schema.js';

/** Between two periods in which it runs, a unit moves no faster than its ramps. */
export const ramps: Rule = { name: 'ramps', warning, check, formulate, hold };
