import { hasSplitRanges, ROUNDING_MW } from '@valvepoint/core';
import { rangesAt, type Day } from '../day/day.js';
import { hourOf, type Stretch } from '../day/frame.js';
import { hourSurplus, isFeasible, keepsRamps, nearestRange, saveHours } from '../day/schedule.js';
import { flatChain, outputsWithin, type Chain } from '../linear/chain.js';
import { DayProgram, type Penalty } from '../linear/day-program.js';
import { Refiner } from '../linear/refiner.js';
import type { Task, Workshop } from '../workshop.js';

const MOST_ROUNDS = 16;
const CHOICES_OF_RANGES = 6;
const PIECES_IF_CURVED = 8;
// With losses the least miss is seldom exactly 0, and proving which choice has it is not worth many nodes.
const NODES_IF_CURVED = 1000;
// What a missed MW weighs: the balance outweighs the links, and the hours before outweigh the last.
const BALANCE_OVER_LINKS = 100;
const EARLIER_OVER_LAST = 1000;

/**
 * Rewrites a stretch, following on from the hour before it, so that it keeps every rule in all its hours but the last,
 * which comes as close as it can. Returns that hour's weighted miss, 0 if it is met, or undefined if the others could not be.
 */
export function* replan(
  workshop: Workshop,
  schedule: Float64Array,
  stretch: Stretch,
): Task<number | undefined> {
  const { day } = workshop;
  const isCurved = day.problem.fleet.loss !== undefined || day.links.curved.includes(true);
  let restoreClosest = saveHours(day, schedule, stretch);
  const penalty = weights(day, stretch, EARLIER_OVER_LAST);
  const lastChoice = !hasChoices(day) ? 0 : isCurved ? CHOICES_OF_RANGES : 1;
  let closest: number | undefined;
  for (let choice = 0; choice <= lastChoice && closest !== 0; choice++) {
    if (choice > 0 && !(yield* chooseRanges(workshop, schedule, stretch, isCurved))) break;
    const refiner = new Refiner(workshop, { schedule }, stretch, {
      domainOf: (at) => nearestRange(rangesAt(day, at), schedule[at]),
      follows: true,
      penalty,
    });
    for (
      let round = 0;
      round < MOST_ROUNDS && !refiner.settled && closest !== 0 && (yield* refiner.round());
      round++
    ) {
      const miss = missOf(day, schedule, stretch);
      if (miss === undefined || miss >= (closest ?? Infinity)) continue;
      closest = miss;
      restoreClosest = saveHours(day, schedule, stretch);
    }
  }
  restoreClosest();
  return closest;
}

/**
 * At least what the stretch's last hour must miss by if its other hours are met, whatever came before it.
 * Losses and curved terms are only bracketed, so with them the true miss may be larger.
 */
export function* leastMiss(
  workshop: Workshop,
  near: Float64Array,
  stretch: Stretch,
  withChoices: boolean,
): Task<number> {
  const { day } = workshop;
  const restore = saveHours(day, near, stretch);
  const program = new DayProgram(workshop, near, stretch, {
    chainOf: (at) => flatChain(outputsWithin([day.lower[at], day.upper[at]], [])),
    price: 1,
    follows: false,
    brackets: true,
  });
  if (withChoices) program.columns.addChoices();
  program.soften(weights(day, stretch, Infinity));
  try {
    return Math.max(0, (yield* program.solve({ degenerate: true }))?.bound ?? 0);
  } finally {
    restore();
    program.program.dispose();
  }
}

/** Whether a weighted miss is more than rounding. */
export function isRealMiss(miss: number): boolean {
  return miss > ROUNDING_MW;
}

function hasChoices({ problem, links }: Day): boolean {
  return (
    hasSplitRanges(problem.fleet) ||
    [...links.kinks.values()].some((kinks) => kinks.some(({ isFork }) => isFork))
  );
}

function balanceWeight({ links }: Day): number {
  return links.none ? 1 : BALANCE_OVER_LINKS;
}

function weights(day: Day, { end }: Stretch, earlier: number): Penalty {
  const balance = balanceWeight(day);
  return (hour, kind) =>
    hour < end - 1 || kind === 'ramp' ? earlier * balance : kind === 'balance' ? balance : 1;
}

function missOf(day: Day, schedule: Float64Array, { first, end }: Stretch): number | undefined {
  const last = end - 1;
  if (!isFeasible(day, schedule, { first, end: last }) || !keepsRamps(day, schedule, schedule, last))
    return undefined;
  if (isFeasible(day, schedule, { first: last, end })) return 0;
  day.links.derive(schedule, { first: last, end });
  return day.links.byHour[last].reduce(
    (miss, link) => miss + Math.abs(day.links.excess(link, schedule)) / link.scale,
    balanceWeight(day) * Math.abs(hourSurplus(day, hourOf(day, schedule, last), last)),
  );
}

/** Puts each output in a range, and on a side of its forks, from which the rows can be kept most nearly. */
function* chooseRanges(
  workshop: Workshop,
  schedule: Float64Array,
  stretch: Stretch,
  isCurved: boolean,
): Task<boolean> {
  const { day } = workshop;
  const chainOf = (at: number): Chain => {
    const [from, to] = [day.lower[at], day.upper[at]];
    const cuts = Array.from(
      { length: PIECES_IF_CURVED },
      (_, cut) => from + ((to - from) * cut) / PIECES_IF_CURVED,
    );
    return flatChain(
      outputsWithin([from, to], day.links.curved[at % day.unitCount] ? [...cuts, schedule[at]] : []),
    );
  };
  const program = new DayProgram(workshop, schedule, stretch, { chainOf, price: 1, follows: true });
  program.columns.addChoices();
  // A linearised row may be out of reach where the true one is not, so then the earlier hours are soft too.
  program.soften(weights(day, stretch, isCurved ? EARLIER_OVER_LAST : Infinity));
  try {
    return (yield* program.solve({ mostNodes: isCurved ? NODES_IF_CURVED : undefined })) !== undefined;
  } finally {
    program.program.dispose();
  }
}
