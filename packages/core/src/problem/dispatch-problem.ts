import { demandsOf, hoursOf } from '../case/access.js';
import type { Case } from '../case/schema.js';
import { NEVER_STOPS, type Checkpoint } from '../checkpoint.js';
import { gather } from '../lists.js';
import { fleetOf } from '../model/compile-fleet.js';
import { defineRow } from '../model/define-row.js';
import { fleetCostAt, lossAt, unitCostAt } from '../model/evaluate.js';
import { rangesOf, type Fleet } from '../model/fleet.js';
import { formulate, periodLimits, type Formulated } from '../model/formulate.js';
import { narrowOutsized } from '../model/outsized.js';
import { clipRanges, type Range } from '../model/ranges.js';
import type { FreeFlow, Row } from '../model/rows.js';
import type { Store, Switching } from '../model/states.js';
import { reachableWindows } from '../model/windows.js';
import type { Random } from '../random.js';
import { Repairer } from '../repair/repair.js';
import { rulesOf } from '../rules/list.js';
import { ruleConstraint } from '../verify/rule-constraint.js';
import { hasRows, type Constraint, type DispatchProblem, type RepairName } from './contracts.js';
import { formulateCustom } from './custom-constraints.js';
import { EVERY_FEATURE, type Feature } from './features.js';
import { keepsAll } from './general-problem.js';

/** Compiles a case that `parseCase` has accepted. */
export function compileCase(
  dispatchCase: Case,
  customConstraints: readonly Constraint[] = [],
  checkpoint: Checkpoint = NEVER_STOPS,
): DispatchProblem {
  return new CompiledCase(dispatchCase, customConstraints, checkpoint);
}

// A class, so that every problem shares its methods and the engine's optimised code carries from run to run.
class CompiledCase implements DispatchProblem {
  readonly name: string;
  readonly case: Case;
  readonly fleet: Fleet;
  readonly unitCount: number;
  readonly periodCount: number;
  readonly dimension: number;
  readonly demand: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly features: readonly Feature[];
  readonly constraints: readonly Constraint[];
  readonly customConstraints: readonly Constraint[];
  readonly hours: number;
  readonly rules: readonly Formulated[];
  readonly totals: readonly Row[];
  readonly freeFlows: readonly FreeFlow[];
  readonly repairedFlows: Float64Array;
  readonly stores: readonly Store[];
  readonly switching: readonly (Switching | undefined)[] | undefined;
  readonly checkpoint: Checkpoint;
  private readonly rowsByPeriod: (readonly Row[])[] = [];
  /** What a repair does not see to, and so has to be checked after it. */
  private readonly unrepaired: readonly Constraint[];
  // In an array, because a field that turns from a whole number into a fraction throws optimised code away.
  private readonly unitCosts = new Float64Array(1);
  private repairer: Repairer | undefined;

  constructor(dispatchCase: Case, customConstraints: readonly Constraint[], checkpoint: Checkpoint) {
    this.checkpoint = checkpoint;
    this.name = dispatchCase.name ?? 'case';
    this.case = dispatchCase;
    const used = rulesOf(dispatchCase);
    const own = formulate(dispatchCase, used, checkpoint);
    const rules = [
      ...own,
      ...customConstraints.map((custom, index) => formulateCustom(custom, index, dispatchCase)),
    ];
    this.rules = rules;
    this.fleet = fleetOf(dispatchCase, rules);
    this.hours = hoursOf(dispatchCase);
    this.demand = Float64Array.from(demandsOf(dispatchCase));
    this.unitCount = this.fleet.unitCount;
    this.periodCount = this.demand.length;
    this.dimension = this.unitCount * this.periodCount;
    this.freeFlows = gather(rules, (rule) => rule.freeFlows);
    this.repairedFlows = new Float64Array(this.freeFlows.length * this.periodCount);
    this.stores = gather(rules, (rule) => rule.stores);
    this.switching = rules.find((rule) => rule.switching)?.switching;
    this.totals = this.periodCount > 1 ? totalsOf(rules) : [];
    const limits = periodLimits(rules, this.dimension);
    ({ lower: this.lower, upper: this.upper } = reachableWindows(
      this.fleet,
      this.periodCount,
      limits,
      this.switching,
    ));
    narrowOutsized(this);
    this.customConstraints = customConstraints;
    const checks = used.map((rule) => ruleConstraint(rule, dispatchCase, checkpoint));
    this.constraints = [...checks, ...customConstraints];
    this.unrepaired = [
      ...checks.filter((_, index) => outlastsRepair(own[index], this.periodCount)),
      ...customConstraints,
    ];
    this.features = featuresOf(this);
  }

  rows(period = 0): readonly Row[] {
    // Listing every period's rows is the longest part of setting up a large day.
    if (period > 0) this.checkpoint();
    return (this.rowsByPeriod[period] ??= [
      ...gather(this.rules, (rule) => rule.rows?.(period).map((row) => defineRow(rule.name, row, period))),
      ...(this.periodCount === 1 ? totalsOf(this.rules) : []),
    ]);
  }

  brokenRows(period: number, outputs: Float64Array, flows: Float64Array, most = Infinity): Row[] {
    return this.rules.flatMap((rule) =>
      (rule.brokenRows?.(period, outputs, flows, most) ?? []).map((row) => defineRow(rule.name, row, period)),
    );
  }

  get evaluations(): number {
    return this.unitCosts[0] / this.dimension;
  }

  countEvaluations(count: number): void {
    this.unitCosts[0] += count * this.dimension;
  }

  evaluate(point: Float64Array): number {
    this.unitCosts[0] += this.dimension;
    return fleetCostAt(this.fleet, point);
  }

  unitCost(unit: number, output: number): number {
    this.unitCosts[0]++;
    return unitCostAt(this.fleet, unit, output);
  }

  ranges(unit: number, period = 0): Range[] {
    const at = period * this.unitCount + unit;
    return clipRanges(rangesOf(this.fleet, unit), this.lower[at], this.upper[at]);
  }

  surplus(outputs: Float64Array, period = 0): number {
    let total = 0;
    for (let unit = 0; unit < this.unitCount; unit++) total += outputs[unit];
    return total - this.demand[period] - (this.fleet.loss ? lossAt(this.fleet.loss, outputs) : 0);
  }

  repair(point: Float64Array, random: Random, method: RepairName = 'slack'): boolean {
    this.repairer ??= new Repairer(this);
    const unchecked = method === 'penalty' && hasRows(this) ? this.constraints : this.unrepaired;
    return this.repairer.repair(point, random, method) && keepsAll(unchecked, point);
  }
}

/** A repair keeps each period's rows, but not what runs from one period into another, ramps aside. */
function outlastsRepair({ features, totals, rows }: Formulated, periodCount: number): boolean {
  if (features.includes('storage') || features.includes('commitment')) return true;
  return periodCount > 1 && (totals !== undefined || (rows?.(0).some((row) => row.withinRamp) ?? false));
}

function totalsOf(rules: readonly Formulated[]): Row[] {
  return gather(rules, (rule) => rule.totals?.map((row) => defineRow(rule.name, row)));
}

function featuresOf({ rules, fleet, periodCount, hours }: DispatchProblem): Feature[] {
  const present = new Set(gather(rules, ({ features }) => features));
  if (fleet.e.some((height) => height > 0)) present.add('valve-points');
  if (periodCount > 1) present.add('periods');
  if (hours !== 1) present.add('period-length');
  return EVERY_FEATURE.filter((feature) => present.has(feature));
}
