// An oracle for convex costs on a network: an angle for each bus, a copy of the network for each outage, and tangents.
import { LinearProgram, loadEngine } from '@valvepoint/linear';

function isJoined(lines, start, end) {
  const reached = new Set([start]);
  for (const bus of reached) {
    for (const { from, to, reactance } of lines) {
      if (reactance && (from === bus || to === bus)) reached.add(from).add(to);
    }
  }
  return reached.has(end);
}

export function addAngleNetwork(program, units, outputs, { buses, lines, security }) {
  const ends = ({ limit = Infinity, min = -limit, max = limit }, factor) => [
    Math.min(min, min * factor),
    Math.max(max, max * factor),
  ];
  const free = new Map(
    lines.filter((line) => !line.reactance).map((line) => [line, program.power(...ends(line, 1))]),
  );
  const without = (lost) => lines.filter((line) => line !== lost);
  const outages = lines.filter(
    (line) => security && line.reactance && isJoined(without(line), line.from, line.to),
  );
  for (const lost of [undefined, ...outages]) {
    const isFirst = (name, at) => buses.slice(0, at).every((bus) => !isJoined(lines, bus.name, name));
    const angleOf = (name, at) =>
      isFirst(name, at) ? program.power(0, 0) : program.power(-Infinity, Infinity);
    const angles = new Map(buses.map(({ name }, at) => [name, angleOf(name, at)]));
    const balances = new Map(buses.map(({ name }) => [name, program.row()]));
    units.forEach(({ bus }, unit) => balances.get(bus).add(outputs[unit]));
    for (const line of without(lost)) {
      const { from, to, reactance, shift = 0 } = line;
      const flow = free.get(line) ?? program.power(...ends(line, lost ? security.limitFactor : 1));
      balances.get(from).add(flow, -1);
      balances.get(to).add(flow);
      if (!reactance) continue;
      const drop = program.row().add(angles.get(from)).add(angles.get(to), -1).add(flow, -reactance);
      drop.equals((100 * shift * Math.PI) / 180);
    }
    for (const { name, demand } of buses) balances.get(name).equals(demand);
  }
}

/** The least cost, or Infinity. */
export async function angleModelCost({ units, network }) {
  const program = new LinearProgram(await loadEngine(), { power: 100, price: 20 });
  const outputs = units.map(({ pmin, pmax }) => program.power(pmin, pmax));
  const costs = units.map(() => program.money(-Infinity, Infinity));
  addAngleNetwork(program, units, outputs, network);
  try {
    for (let powers = units.map(({ pmin }) => pmin); ;) {
      units.forEach(({ a, b, c }, unit) => {
        const tangent = program
          .row()
          .add(costs[unit])
          .add(outputs[unit], -b - 2 * c * powers[unit]);
        tangent.atLeast(a - c * powers[unit] ** 2);
      });
      const outcome = program.solveNow();
      if (outcome.status === 'infeasible') return Infinity;
      if (outcome.status !== 'optimal') throw new Error(`the angle model ended ${outcome.status}`);
      powers = outputs.map((output) => outcome.values[output]);
      const cost = units.reduce(
        (sum, { a, b, c }, unit) => sum + a + (b + c * powers[unit]) * powers[unit],
        0,
      );
      if (cost - outcome.objective < 1e-5) return cost;
    }
  } finally {
    program.dispose();
  }
}
