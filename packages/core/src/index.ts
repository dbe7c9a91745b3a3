export { demandsOf, hoursOf, periodPrefix, segmentsOf, unitName } from './case/access.js';
export { inPeriod } from './case/figures.js';
export { allKeys, CASE_KEYS, resultKeys, type Key } from './case/key-tree.js';
export type { ColumnFacts, SheetFacts } from './case/key.js';
export { parseCase } from './case/parse.js';
export { mapPeriodLists, periodLists } from './case/period-lists.js';
export { caseSchema, type Case, type Segment, type Unit } from './case/schema.js';
export { thingCounts } from './case/size.js';
export { caseWarnings } from './case/warnings.js';
export * from './errors.js';
export * from './limits.js';
export * from './model/evaluate.js';
export { compileFleet } from './model/compile-fleet.js';
export type { RowDefinition } from './model/define-row.js';
export { hasSplitRanges, rangesOf, type Exponentials, type Fleet, type LossModel } from './model/fleet.js';
export { grossPeak, originIn, typicalPower } from './model/outsized.js';
export * from './model/ranges.js';
export {
  isConvexRow,
  rowKey,
  rowValue,
  term,
  termSlope,
  termValue,
  type FreeFlow,
  type Row,
  type RowPrice,
  type RowState,
  type Term,
} from './model/rows.js';
export { gapFloor } from './model/sizes.js';
export { roomBeforeStop, type Store, type Switching } from './model/states.js';
export * from './model/windows.js';
export * from './plugin/contract.js';
export * from './plugin/registry.js';
export * from './problem/benchmarks.js';
export {
  hasRows,
  isDispatchProblem,
  REPAIRS,
  type Constraint,
  type DispatchProblem,
  type Problem,
  type RepairName,
} from './problem/contracts.js';
export { hasConvexCurves, isConvexUnit } from './problem/convexity.js';
export { compileCase } from './problem/dispatch-problem.js';
export { DISPATCH_FEATURES, FEATURES, REPAIRED_FEATURES, type Feature } from './problem/features.js';
export { defineProblem, type ProblemDefinition } from './problem/general-problem.js';
export { findInfeasibility, gapCause, outputAlwaysHelps } from './problem/infeasibility.js';
export * from './random.js';
export { Balance } from './repair/balance.js';
export type { Loss } from './rules/balance/keys.js';
export type { Commitment } from './rules/commitment/keys.js';
export { startCostAfter } from './rules/commitment/rows.js';
export type { LinearConstraint } from './rules/constraints/keys.js';
export type { Hold } from './rules/contract.js';
export type { EmissionCurve, Pollutant } from './rules/emissions/keys.js';
export { pollutantNames } from './rules/emissions/schema.js';
export type { Bus, Line, Network } from './rules/network/keys.js';
export { busDemands } from './rules/network/schema.js';
export type { Reserve } from './rules/reserves/keys.js';
export type { Storage } from './rules/storage/keys.js';
export { allowedRanges } from './rules/zones/rows.js';
export * from './solve/job.js';
export * from './solve/plan.js';
export * from './solve/result.js';
export type { Binding, PeriodResult } from './solve/period.js';
export { solve, type SolveOptions } from './solve/solve.js';
export type * from './solve/studies.js';
export { withAsPrinted } from './swarm/as-printed.js';
export { crossover, offerTrial } from './swarm/crossover.js';
export * from './swarm/define-swarm.js';
export { choose, type Draws } from './swarm/draws.js';
export * from './swarm/flight.js';
export * from './swarm/population.js';
export { Swarm, type SwarmSettings } from './swarm/swarm.js';
export * from './text.js';
export { describeValue, formatPath, validate } from './validate.js';
export { holdsOf } from './verify/holds.js';
export { activeSegment, segmentCost } from './verify/plain-cost.js';
export { toSchedule } from './verify/schedule.js';
export {
  statesOf,
  verify,
  type Dispatch,
  type Verification,
  type VerifiedPeriod,
  type VerifyOptions,
} from './verify/verify.js';
export type { Violation } from './verify/violation.js';
export { CORE_VERSION } from './version.js';
