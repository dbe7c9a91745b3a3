import type { Rule } from '../contract.js';
import { check } from './check.js';
import { hold } from './result.js';
import { formulate } from './rows.js';
import { issues } from './schema.js';

/** A unit never runs inside a prohibited zone. */
export const zones: Rule = { name: 'zones', issues, check, formulate, hold };
