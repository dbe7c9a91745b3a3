import { fieldError } from '../errors.js';
import { TOLERANCE_MW } from '../limits.js';
import type { Constraint, Problem } from './contracts.js';
import type { Feature } from './features.js';

export interface ProblemDefinition {
  name?: string;
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  objective(point: Float64Array): number;
  constraints?: readonly Constraint[];
}

/** A problem from any objective over a box. Repair clamps to the box, and rejects a point that breaks a constraint. */
export function defineProblem(definition: ProblemDefinition): Problem {
  const { lower, upper } = definition;
  if (lower.length === 0 || lower.length !== upper.length) {
    const message = `lower and upper need the same length, at least 1; received ${lower.length} and ${upper.length}`;
    throw fieldError([{ path: 'upper', message }]);
  }
  for (let index = 0; index < lower.length; index++) {
    if (lower[index] <= upper[index] && Number.isFinite(upper[index] - lower[index])) continue;
    const message = `must be finite and at most upper (${upper[index]}), received ${lower[index]}`;
    throw fieldError([{ path: `lower[${index}]`, message }]);
  }
  return new BoxProblem(definition);
}

class BoxProblem implements Problem {
  readonly name: string;
  readonly dimension: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly features: readonly Feature[];
  readonly constraints: readonly Constraint[];
  evaluations = 0;
  private readonly objective: (point: Float64Array) => number;

  constructor({ name = 'problem', lower, upper, objective, constraints = [] }: ProblemDefinition) {
    this.name = name;
    this.dimension = lower.length;
    this.lower = Float64Array.from(lower);
    this.upper = Float64Array.from(upper);
    this.features =
      constraints.length > 0 ? ['general-objective', 'custom-constraints'] : ['general-objective'];
    this.constraints = constraints;
    this.objective = objective;
  }

  countEvaluations(count: number): void {
    this.evaluations += count;
  }

  evaluate(point: Float64Array): number {
    this.evaluations++;
    return this.objective(point);
  }

  repair(point: Float64Array): boolean {
    const { lower, upper } = this;
    for (let index = 0; index < point.length; index++) {
      if (point[index] > upper[index]) point[index] = upper[index];
      else if (!(point[index] >= lower[index])) point[index] = lower[index];
    }
    return keepsAll(this.constraints, point);
  }
}

export function keepsAll(constraints: readonly Constraint[], point: Float64Array): boolean {
  for (let index = 0; index < constraints.length; index++) {
    if (constraints[index].violations(point, TOLERANCE_MW).length > 0) return false;
  }
  return true;
}
