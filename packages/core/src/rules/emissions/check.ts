import { hoursOf } from '../../case/access.js';
import { entryNamed, inPeriod } from '../../case/figures.js';
import { TOLERANCE_MW } from '../../limits.js';
import { isRunning, type Schedule } from '../../verify/schedule.js';
import type { Findings, Reading } from '../contract.js';
import type { EmissionCurve } from './keys.js';
import { capOf, pollutantNames } from './schema.js';

export function check(schedule: Schedule): Findings {
  const { units, pollutants } = schedule.case;
  const surcharges = schedule.outputs.map((outputs) => outputs.map(() => 0));
  const details = schedule.outputs.map(() => ({ emissions: {} as Record<string, number> }));
  const readings = pollutantNames(schedule.case).flatMap((name) => {
    const price = entryNamed(pollutants, name)?.price ?? 0;
    const rates = schedule.outputs.map((outputs, period) => {
      let rate = 0;
      outputs.forEach((output, index) => {
        const curve = entryNamed(units[index].emissions, name);
        if (!curve || !isRunning(schedule, period, index)) return;
        const emission = emissionAt(curve, output);
        rate += emission;
        if (price !== 0) surcharges[period][index] += price * emission;
      });
      details[period].emissions[name] = rate;
      return rate;
    });
    return capReadings(schedule, name, rates);
  });
  return { readings, details, surcharges };
}

function emissionAt({ a = 0, b = 0, c = 0, exp }: EmissionCurve, output: number): number {
  return a + b * output + c * output ** 2 + (exp?.scale ? exp.scale * Math.exp(exp.rate * output) : 0);
}

function capReadings(schedule: Schedule, name: string, rates: readonly number[]): Reading[] {
  const { cap, totalCap } = entryNamed(schedule.case.pollutants, name) ?? {};
  const reading = (value: number, max: number, period?: number): Reading => {
    const total = period === undefined;
    const limit = capOf(schedule.case, name, max, total);
    // Whoever allows rounded outputs must allow the rounded emissions that follow from them.
    return {
      ...limit,
      rule: 'emissions',
      period,
      total,
      value,
      tolerance: (limit.tolerance * schedule.tolerance) / TOLERANCE_MW,
    };
  };
  const mass = rates.reduce((sum, rate) => sum + rate * hoursOf(schedule.case), 0);
  return [
    ...(cap === undefined ? [] : rates.map((rate, period) => reading(rate, inPeriod(cap, period), period))),
    ...(totalCap === undefined ? [] : [reading(mass, totalCap)]),
  ];
}
