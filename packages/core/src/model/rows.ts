// How a solver sees whatever couples the units: sums of one term a unit, held between limits.

/** One unit's part in a sum: a + b·P + c·P² + scale·exp(rate·P) + bend·max(0, P − kink). A unit that is off adds 0. */
export interface Term {
  /** Its place in the case's `units`. A row names a unit once at most. */
  readonly unit: number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly scale: number;
  readonly rate: number;
  readonly bend: number;
  readonly kink: number;
}

/** A power that solvers choose freely between its limits, at no cost: a tie between areas, or a DC link. */
export interface FreeFlow {
  /** Its place in the network's `lines`. */
  readonly line: number;
  /** MW; infinite where unlimited. */
  readonly min: number;
  readonly max: number;
}

/** What tells one row from another, in solvers, the verifier and results alike. */
export interface RowIdentity {
  /** The rule that it comes from. */
  readonly rule: string;
  readonly name: string;
  /** The line whose loss it guards against. */
  readonly outage?: string;
  /** True if it holds over all periods together. */
  readonly total?: boolean;
}

/** min ≤ constant + Σ terms + Σ weight·flow ≤ max. */
export interface Row extends RowIdentity {
  /** Counted from 0. A total has none: its terms, already times the period's length, are added over every period. */
  readonly period?: number;
  /** The row in words, such as `the reserve "spinning"`. */
  readonly label: string;
  /** The unit of its value, such as MW or kg/h. */
  readonly measure: string;
  readonly terms: readonly Term[];
  /** `flow` is a place in the problem's `freeFlows`. */
  readonly flows: readonly { readonly flow: number; readonly weight: number }[];
  readonly constant: number;
  /** Infinite where there is no limit. */
  readonly min: number;
  readonly max: number;
  /** The verifier refuses a miss beyond this, in `measure`. Aim for a tenth of it. */
  readonly tolerance: number;
  /**
   * Each term is room to move this way, and is also at most what the unit's ramp from the period before leaves
   * of that move. Upwards, it is likewise at most the room to a start or stop limit that applies. Terms already allow
   * for the ramp from `p0` of a unit that cannot stop. Leaving the rest out relaxes the row.
   */
  readonly withinRamp?: 'up' | 'down';
  /** An area's own balance. It always binds, so a result shows its price at the buses and not as a binding rule. */
  readonly isBalance?: boolean;
}

/** A row's multiplier μ in cost + Σ μ·(value − limit): positive where its max binds, and negative where its min does. */
export interface RowPrice {
  readonly row: Row;
  readonly price: number;
}

/** A sum that a rule limits, as it stands in a period. A total is repeated in each. */
export interface RowState extends RowIdentity {
  value: number;
  min?: number;
  max?: number;
  /** The unit of the figures, such as MW or kg/h. */
  measure: string;
}

export function term(unit: number, parts: Partial<Omit<Term, 'unit'>>): Term {
  const { a = 0, b = 0, c = 0, scale = 0, rate = 0, bend = 0, kink = 0 } = parts;
  // A rate without a scale is no part of the term, and could overflow.
  return { unit, a, b, c, scale, rate: scale === 0 ? 0 : rate, bend, kink };
}

export function scaledTerm(original: Term, factor: number): Term {
  const { unit, a, b, c, scale, rate, bend, kink } = original;
  return term(unit, {
    a: a * factor,
    b: b * factor,
    c: c * factor,
    scale: scale * factor,
    rate,
    bend: bend * factor,
    kink,
  });
}

export function termValue({ a, b, c, scale, rate, bend, kink }: Term, output: number): number {
  const polynomial = a + (b + c * output) * output + (output > kink ? bend * (output - kink) : 0);
  return scale === 0 ? polynomial : polynomial + scale * Math.exp(rate * output);
}

/** The slope just above `output`. */
export function termSlope({ b, c, scale, rate, bend, kink }: Term, output: number): number {
  const polynomial = b + 2 * c * output + (output >= kink ? bend : 0);
  return scale === 0 ? polynomial : polynomial + scale * rate * Math.exp(rate * output);
}

/** A row's value for one period's outputs and free flows, with every unit running. */
export function rowValue(row: Row, outputs: ArrayLike<number>, flows: ArrayLike<number> = []): number {
  let value = row.constant;
  for (const part of row.terms) value += termValue(part, outputs[part.unit]);
  for (const { flow, weight } of row.flows) value += weight * flows[flow];
  return value;
}

/** Whether each term curves the way that keeps the row's feasible outputs a convex set. */
export function isConvexRow({ terms, min, max }: Row): boolean {
  const curvesUp = terms.some(({ c, scale, rate, bend }) => c > 0 || scale * rate * rate > 0 || bend > 0);
  const curvesDown = terms.some(({ c, scale, rate, bend }) => c < 0 || scale * rate * rate < 0 || bend < 0);
  return !(curvesUp && min > -Infinity) && !(curvesDown && max < Infinity);
}

/** The same text for the same row within one period, whoever made it. */
export function rowKey({ rule, name, outage, total }: RowIdentity): string {
  return JSON.stringify([rule, name, outage ?? null, total ?? false]);
}
