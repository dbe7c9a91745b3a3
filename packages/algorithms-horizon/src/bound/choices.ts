import { unitCostAt } from '@valvepoint/core';
import type { BestSchedule } from '../best-schedule.js';
import { fleetAt, rangesAt, type Day } from '../day/day.js';
import { onSameSides } from '../day/sides.js';
import { costSlope, outputsWithin, type Chain } from '../linear/chain.js';
import { DayProgram } from '../linear/day-program.js';
import type { Relaxed } from '../linear/refiner.js';
import { polish, type OnRound } from '../linear/relax.js';
import type { Task, Workshop } from '../workshop.js';

// Branch and bound in HiGHS cannot pause, so its programs are kept small: in outputs, in those with a choice, and in
// nodes times outputs. Polishing does the work of its heuristics.
const LARGEST = 2500;
const MOST_CHOICES = 300;
const NODE_WORK = 300_000;
const TUNING = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
};
const MOST_ROUNDS = 10;
const FIRST_TANGENTS = [0.25, 0.5, 0.75];
/** The share of a piece over which the slope at its end is taken. */
const HAIR = 1e-6;

/**
 * For a day that is convex but for which range each output is in, or whether a store charges. HiGHS makes those choices under
 * tangents to the costs, which bounds. Polishing finds the best schedule with them, and its tangents join the next round.
 * Each round's bound goes to `onBound`.
 */
export function* settleChoices(
  workshop: Workshop,
  best: BestSchedule,
  relaxed: Relaxed,
  gap: number,
  onBound: (bound: number) => void,
): Task {
  const { day } = workshop;
  if (!suits(workshop)) return;
  const touched = [relaxed.schedule];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const schedule = best.schedule.slice();
    touched.push(schedule.slice());
    const chainOf = (at: number): Chain =>
      tangentChain(
        workshop,
        at,
        touched.map((own) => own[at]),
      );
    const program = new DayProgram(workshop, schedule, day.whole, {
      chainOf,
      price: day.price,
      follows: true,
      brackets: true,
    });
    program.columns.addChoices();
    for (let at = 0; at < day.dimension; at++)
      program.program.addFixedCost(
        unitCostAt(fleetAt(day, at), at % day.unitCount, program.columns.originOf(at)),
      );
    let solution;
    try {
      solution = yield* program.solve({
        gap: gap / 4,
        tuning: TUNING,
        mostNodes: Math.ceil(NODE_WORK / day.dimension),
      });
    } finally {
      program.program.dispose();
    }
    if (!solution) return;
    const offer: OnRound = (own, stretch) => best.offer(own, stretch);
    const polished = yield* polish(
      { ...workshop, day: onSameSides(day, schedule) },
      schedule,
      relaxed.prices,
      offer,
    );
    touched.push(schedule, polished.schedule);
    onBound(solution.bound);
    yield;
    if (solution.status !== 'optimal') return;
  }
}

function suits({ day, corners }: Workshop): boolean {
  const { loss, e, c, segmentStart, exponentials } = day.problem.fleet;
  const isConvex = (convex: boolean, unit: number): boolean =>
    convex || (segmentStart[unit + 1] === segmentStart[unit] + 1 && c[segmentStart[unit]] >= 0);
  const isSmooth =
    !loss && e.every((height) => height === 0) && !exponentials?.scale.some((scale) => scale < 0);
  return isSmooth && day.dimension <= LARGEST && corners.convex.every(isConvex) && hasFewChoices(day);
}

function hasFewChoices(day: Day): boolean {
  const hasChoice = (_: number, at: number): boolean =>
    rangesAt(day, at).length > 1 || (day.links.kinks.get(at)?.some(({ isFork }) => isFork) ?? false);
  const count = day.lower.filter(hasChoice).length;
  return count > 0 && count <= MOST_CHOICES;
}

/** The highest of the tangents to a convex cost at its corners, at the given outputs, and at 0, which may be the origin. */
function tangentChain({ day, corners }: Workshop, at: number, touches: readonly number[]): Chain {
  const [fleet, unit, lowest, highest] = [fleetAt(day, at), at % day.unitCount, day.lower[at], day.upper[at]];
  const spread = FIRST_TANGENTS.map((share) => lowest + share * (highest - lowest));
  const points = outputsWithin(
    [lowest, highest],
    [...corners.of(unit), ...(corners.smooth[unit] ? [0, ...spread, ...touches] : [])],
  );
  const chain = { outputs: [lowest], slopes: [] as number[] };
  points.slice(1).forEach((to, piece) => {
    const from = points[piece];
    const hair = HAIR * (to - from);
    const chord = costSlope(fleet, unit, from, to);
    // Each slope is a hair too steep or too gentle, so it is moved outwards by more than that.
    const first = chord - (1 + 4 * HAIR) * (chord - costSlope(fleet, unit, from, from + hair));
    const last = chord + (1 + 4 * HAIR) * (costSlope(fleet, unit, to - hair, to) - chord);
    const meeting = from + ((to - from) * (last - chord)) / (last - first);
    const bends = meeting > from && meeting < to;
    chain.outputs.push(...(bends ? [meeting, to] : [to]));
    chain.slopes.push(...(bends ? [first, last] : [chord]));
  });
  return chain;
}
