import { parseCase } from '../case/parse.js';
import type { Case, Unit } from '../case/schema.js';
import { createRandom, randomIndex, type Random } from '../random.js';
import type { Line } from '../rules/network/keys.js';
import { verify } from '../verify/verify.js';
import { between } from './between.js';

export interface RandomNetworkShape {
  /** From 2 to 7 if absent. */
  buses?: number;
  /** From 2 to 5 if absent. */
  units?: number;
  /** For one case in three if absent. */
  security?: boolean;
  valvePoints?: boolean;
}

/**
 * One period on a network that may have parallel lines, phase shifts, negative reactances, free flows and islands.
 * `witness` and `flows` keep every rule, and many limits are close around them.
 */
export function randomNetworkCase(
  seed: number,
  shape: RandomNetworkShape = {},
): { case: Case; witness: number[]; flows: number[] } {
  const random = createRandom(seed, 'network case');
  const { buses: busCount = 2 + randomIndex(random, 6), units: unitCount = 2 + randomIndex(random, 4) } =
    shape;
  const { security = random() < 1 / 3 } = shape;
  const buses = Array.from({ length: busCount }, (_, bus) => ({ name: `B${bus}`, demand: 0 }));
  const { lines, neighbourOf } = randomLines(busCount, random);
  const units = Array.from({ length: unitCount }, () => randomUnit(random, shape.valvePoints));
  const witness = units.map((unit) => {
    const bus = randomIndex(random, busCount);
    const output = between(random, unit.pmin, unit.pmax);
    unit.bus = buses[bus].name;
    for (const share of [0.7, 0.3]) buses[neighbourOf(bus)].demand += share * output;
    return output;
  });
  const flowsWithout = (lost?: Line, given?: number[]): number[] => {
    const kept = lines.map((line) =>
      line === lost ? { ...line, reactance: undefined, shift: undefined } : line,
    );
    const flows = given?.map((flow, line) => (lines[line] === lost ? 0 : flow));
    const checked = verify(parseCase({ units, network: { buses, lines: kept } }), witness, { flows });
    return checked.feasible ? (checked.periods[0].flows as number[]) : (given as number[]);
  };
  const flows = flowsWithout();
  const limitFactor = random() < 0.5 ? 1 : between(random, 1, 1.5);
  const lost = security ? lines.filter(({ reactance }) => reactance !== undefined) : [];
  const afterOutages = lost.map((line) => flowsWithout(line, flows).map((flow) => flow / limitFactor));
  lines.forEach((line, index) => {
    const seen = [flows, ...afterOutages].map((powers) => powers[index]);
    const [least, most, spare] = [Math.min(0, ...seen), Math.max(0, ...seen), between(random, 0.01, 25)];
    const kind = random();
    if (kind < 0.6) line.limit = Math.max(most, -least) + spare;
    else if (kind < 0.8) Object.assign(line, { min: least - spare, max: most + spare / 2 });
  });
  const network = { buses, lines, ...(security && { security: { limitFactor } }) };
  return { case: parseCase({ name: `network ${seed}`, units, network }), witness, flows };
}

function randomUnit(random: Random, hasValvePoints = false): Unit {
  const pmin = between(random, 0, 40);
  const c = random() < 0.3 ? 0 : between(random, 0.001, 0.05);
  const unit = {
    pmin,
    pmax: pmin + between(random, 40, 200),
    a: between(random, 0, 200),
    b: between(random, -2, 40),
    c,
  };
  return hasValvePoints ? { ...unit, e: between(random, 20, 150), f: between(random, 0.03, 0.09) } : unit;
}

/** `neighbourOf` draws a bus of the same island. */
function randomLines(busCount: number, random: Random): { lines: Line[]; neighbourOf(bus: number): number } {
  const split = random() < 0.15 ? 1 + randomIndex(random, busCount - 1) : 0;
  const neighbourOf = (bus: number): number =>
    bus < split ? randomIndex(random, split) : split + randomIndex(random, busCount - split);
  const freeShare = random() < 0.5 ? 0 : 0.3;
  const lines: Line[] = [];
  const join = (from: number, to: number): void => {
    if (from === to) return;
    const line: Line = { name: `L${lines.length}`, from: `B${from}`, to: `B${to}` };
    lines.push(line);
    if (random() < freeShare) return;
    line.reactance = random() < 0.05 ? -between(random, 0.002, 0.01) : between(random, 0.03, 0.4);
    if (random() < 0.15) line.shift = between(random, -4, 4);
  };
  for (let bus = 1; bus < busCount; bus++) {
    const first = bus < split ? 0 : split;
    join(first + randomIndex(random, bus - first), bus);
    if (random() < 0.8) join(bus, neighbourOf(bus));
  }
  return { lines, neighbourOf };
}
