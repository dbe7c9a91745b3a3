export { demandsOf, hoursOf, periodPrefix, segmentsOf, unitName } from './case/access.js';
export { inPeriod } from './case/figures.js';
export { parseCase } from './case/parse.js';
export { mapPeriodLists, periodLists } from './case/period-lists.js';
export { caseSchema, type Case, type Segment, type Unit } from './case/schema.js';
export { caseWarnings } from './case/warnings.js';
export * from './errors.js';
export * from './limits.js';
export * from './model/evaluate.js';
export type { RowDefinition } from './model/define-row.js';
export {
  compileFleet,
  hasSplitRanges,
  rangesOf,
  type Exponentials,
  type Fleet,
  type LossModel,
} from './model/fleet.js';
export { grossPeak, originIn, typicalPower } from './model/outsized.js';
export * from './model/ranges.js';
export {
  isConvexRow,
  rowKey,
  rowValue,
  termSlope,
  termValue,
  type FreeFlow,
  type Row,
  type RowPrice,
  type Term,
} from './model/rows.js';
export { gapFloor } from './model/sizes.js';
export { roomBeforeStop, type Store, type Switching } from './model/states.js';
export * from './model/windows.js';
export * from './plugin/contract.js';
export * from './plugin/registry.js';
export * from './problem/benchmarks.js';
export {
  DISPATCH_FEATURES,
  FEATURES,
  hasRows,
  isDispatchProblem,
  REPAIRED_FEATURES,
  REPAIRS,
  type Constraint,
  type DispatchProblem,
  type Feature,
  type Problem,
  type RepairName,
  type Violation,
} from './problem/contracts.js';
export { hasConvexCurves, isConvexUnit } from './problem/convexity.js';
export { compileCase } from './problem/dispatch-problem.js';
export { defineProblem, type ProblemDefinition } from './problem/general-problem.js';
export { findInfeasibility, gapCause, outputAlwaysHelps } from './problem/infeasibility.js';
export * from './random.js';
export { Balance } from './repair/balance.js';
export type { Loss } from './rules/balance/schema.js';
export { startCostAfter } from './rules/commitment/rows.js';
export type { Commitment } from './rules/commitment/schema.js';
export type { LinearConstraint } from './rules/constraints/schema.js';
export { pollutantNames, type EmissionCurve, type Pollutant } from './rules/emissions/schema.js';
export { busDemands, type Bus, type Line, type Network } from './rules/network/schema.js';
export type { Reserve } from './rules/reserves/schema.js';
export type { Storage } from './rules/storage/schema.js';
export { allowedRanges } from './rules/zones/rows.js';
export * from './solve/job.js';
export * from './solve/plan.js';
export * from './solve/result.js';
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
export { holdsOf, type Hold } from './verify/holds.js';
export { activeSegment, segmentCost } from './verify/plain-cost.js';
export type { RowState } from './verify/readings.js';
export { toSchedule } from './verify/schedule.js';
export {
  statesOf,
  verify,
  type Dispatch,
  type Verification,
  type VerifiedPeriod,
  type VerifyOptions,
} from './verify/verify.js';
export { CORE_VERSION } from './version.js';
