import { fieldError, type FieldIssue } from '../errors.js';
import { checkLimit, LIMITS } from '../limits.js';
import { gather } from '../lists.js';
import { RULES, rulesOf } from '../rules/list.js';
import { validate } from '../validate.js';
import { segmentsOf } from './access.js';
import { caseSchema, type Case, type Segment, type Unit } from './schema.js';
import { checkSize } from './size.js';

/** Checks untrusted data and returns it as a case, or throws with the path of each faulty field. */
export function parseCase(input: unknown): Case {
  checkSize(input);
  const parsed = validate(caseSchema, withImpliedDemand(input));
  const issues = [
    ...parsed.units.flatMap((unit, index) => unitIssues(unit, `units[${index}]`)),
    ...gather(rulesOf(parsed), (rule) => rule.issues?.(parsed)),
  ];
  if (issues.length > 0) throw fieldError(issues);
  parsed.units.forEach((unit, index) => {
    checkLimit(valvePointCount(unit), LIMITS.valvePointsPerUnit, 'valve points', `units[${index}]`);
  });
  return parsed;
}

/** A rule may know the demand of a case that gives none. Otherwise the schema says that it is missing. */
function withImpliedDemand(input: unknown): unknown {
  const draft = input as Partial<Case> | null | undefined;
  if (typeof draft !== 'object' || draft === null || draft.demand !== undefined) return input;
  const knowing = RULES.filter((rule) => rule.impliedDemand && rule.usedBy?.(draft as Case));
  if (knowing.length === 0) return input;
  const checked = validate(caseSchema.partial({ demand: true }), input);
  const demand = knowing
    .map((rule) => rule.impliedDemand?.(checked))
    .find((implied) => implied !== undefined);
  const completed = { ...checked, demand };
  checkSize(completed);
  return completed;
}

function unitIssues(unit: Unit, path: string): FieldIssue[] {
  const issues = curveIssues(unit, path);
  const report = (field: string, message: string): void => {
    issues.push({ path: `${path}.${field}`, message });
  };
  if (unit.segments) {
    for (const key of ['a', 'b', 'c', 'e', 'f'] as const) {
      if (unit[key] !== undefined) report(key, 'cannot stand beside "segments"; move it into each segment');
    }
    unit.segments.forEach((segment, index) =>
      issues.push(...curveIssues(segment, `${path}.segments[${index}]`)),
    );
  } else {
    for (const key of ['a', 'b', 'c'] as const) {
      if (unit[key] === undefined) report(key, 'is missing; give a, b and c (0 is allowed), or "segments"');
    }
  }
  return issues;
}

function curveIssues({ pmin, pmax, e, f }: Unit | Segment, path: string): FieldIssue[] {
  const issues: FieldIssue[] = [];
  if (pmin > pmax)
    issues.push({ path: `${path}.pmin`, message: `must be at most pmax (${pmax}), received ${pmin}` });
  const halfRipple = 'is missing; a valve-point ripple needs both e and f';
  if (e && f === undefined) issues.push({ path: `${path}.f`, message: halfRipple });
  if (f && e === undefined) issues.push({ path: `${path}.e`, message: halfRipple });
  return issues;
}

function valvePointCount(unit: Unit): number {
  let count = 0;
  for (const { pmin, pmax, e, f } of segmentsOf(unit)) {
    if (e && f) count += Math.floor(((pmax - pmin) * Math.abs(f)) / Math.PI);
  }
  return count;
}
