import { hoursOf } from '../../case/access.js';
import { quantity } from '../../text.js';
import { unitViolation, type Schedule } from '../../verify/schedule.js';
import type { Violation } from '../../verify/violation.js';
import type { Findings } from '../contract.js';

const megawattHours = (energy: number): string => quantity(energy, 'MWh');

export function check(schedule: Schedule): Findings {
  const hours = hoursOf(schedule.case);
  const violations: Violation[] = [];
  const details = schedule.outputs.map((outputs) => ({ energy: outputs.map((): number | null => null) }));
  schedule.case.units.forEach(({ storage }, index) => {
    if (!storage) return;
    const {
      energyMax,
      energyMin = 0,
      energy0,
      energyEnd = energy0,
      chargeEfficiency = 1,
      dischargeEfficiency = 1,
    } = storage;
    let energy = energy0;
    schedule.outputs.forEach((outputs, period) => {
      const output = outputs[index];
      energy -= hours * (output > 0 ? output / dischargeEfficiency : output * chargeEfficiency);
      details[period].energy[index] = energy;
      const endsDay = period === schedule.outputs.length - 1 && energyEnd > energyMin;
      const least = endsDay ? energyEnd : energyMin;
      const amount = Math.max(least - energy, energy - energyMax);
      if (amount <= schedule.tolerance * Math.max(1, hours)) return;
      const limit =
        energy > energyMax
          ? `above its capacity of ${megawattHours(energyMax)}`
          : `below the ${megawattHours(least)} that it must ${endsDay ? 'end with' : 'keep'}`;
      const what = `holds ${megawattHours(energy)}, which is ${megawattHours(amount)} ${limit}`;
      violations.push(unitViolation(schedule, 'storage', { period, index, amount, what }));
    });
  });
  return { violations, details };
}
