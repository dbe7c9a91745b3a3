import { demandsOf } from '../../case/access.js';
import type { Case } from '../../case/schema.js';
import type { Checkpoint } from '../../checkpoint.js';
import { ACCEPTED_MW } from '../../limits.js';
import type { Windows } from '../../model/windows.js';
import { megawatts } from '../../text.js';
import type { Obstacle } from '../contract.js';
import { partition, type Layout } from './layout.js';
import { route, type Pocket } from './routing.js';
import { busDemands } from './schema.js';
import { busNames, lineNames } from './wording.js';

// Past this many bus-periods only free flows are looked at, and lines with a reactance are left to the algorithm.
const MOST_ROUTED = 1000;

/** Buses whose load cannot be served, or whose least output cannot leave, even if every flow could be chosen. */
export function findObstacle(
  dispatchCase: Case,
  layout: Layout,
  windows: Windows,
  checkpoint: Checkpoint,
): Obstacle | undefined {
  const { units } = dispatchCase;
  const demands = demandsOf(dispatchCase);
  const isSmall = layout.busCount * demands.length <= MOST_ROUTED;
  const sets = isSmall ? partition(layout, () => false) : layout.groups;
  if (sets.count === 1) return undefined;
  for (const [period, demand] of demands.entries()) {
    const loads = busDemands(layout.network, demand, period);
    for (const sign of [-1, 1] as const) {
      const outputs = units.map(({ commitment }, unit) => {
        const edge = (sign < 0 ? windows.upper : windows.lower)[period * units.length + unit];
        return commitment && !commitment.mustRun && sign * edge > 0 ? 0 : edge;
      });
      const surplus = loads.map((load) => -load);
      outputs.forEach((output, unit) => (surplus[layout.unitBus[unit]] += output));
      const [pocket] = route(layout, sets, surplus, checkpoint).pockets(sign, ACCEPTED_MW);
      if (pocket) return { period, cause: describe(layout, pocket, sign, loads, outputs) };
    }
  }
  return undefined;
}

function describe(layout: Layout, pocket: Pocket, sign: number, loads: number[], outputs: number[]): string {
  const { buses, border } = pocket;
  const inside = new Set(buses);
  const own = outputs.filter((_, unit) => inside.has(layout.unitBus[unit]));
  const output = own.reduce((sum, power) => sum + power, 0);
  const load = buses.reduce((sum, bus) => sum + loads[bus], 0);
  const place = `${border.length === 0 ? 'the island of ' : ''}${busNames(layout, buses)}`;
  const bound = sign < 0 ? 'at most' : 'at least';
  const causes = [own.length === 0 ? 'there are no units' : `units there give ${bound} ${megawatts(output)}`];
  if (border.length > 0) {
    const carried = megawatts(sign * (output - load) - pocket.megawatts);
    causes.push(`${lineNames(layout, border)} can ${sign < 0 ? 'bring' : 'take away'} at most ${carried}`);
  }
  const miss = `${megawatts(pocket.megawatts)} ${sign < 0 ? 'short' : 'over'}`;
  return `${place} would be ${miss}: the load is ${megawatts(load)}, ${causes.length > 1 ? causes.join(', and ') : `and ${causes[0]}`}`;
}
