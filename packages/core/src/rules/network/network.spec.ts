import { describe, expect, it } from 'vitest';
import { compileCase, findInfeasibility, parseCase, rowValue, verify } from '../../index.js';
import { randomNetworkCase, randomRuledCase } from '../../testing/index.js';

/** Kirchhoff's laws with flows and angles as unknowns, by dense elimination. Undefined if a part is left unbalanced. */
function denseFlows({ units, network: { buses, lines } }, outputs, given, lost = -1) {
  const place = (name) => lines.length + buses.findIndex((bus) => bus.name === name);
  const size = lines.length + buses.length;
  const rows = Array.from({ length: size }, () => new Array(size + 1).fill(0));
  buses.forEach((bus) => (rows[place(bus.name)][size] = -bus.demand));
  units.forEach((unit, index) => (rows[place(unit.bus)][size] += outputs[index]));
  lines.forEach(({ from, to, reactance, shift = 0 }, line) => {
    [rows[place(from)][line], rows[place(to)][line], rows[line][line]] = [1, -1, 1];
    if (line === lost) return;
    if (!reactance) rows[line][size] = given[line];
    else {
      [rows[line][place(from)], rows[line][place(to)]] = [-100 / reactance, 100 / reactance];
      rows[line][size] = (-100 * shift * Math.PI) / 180 / reactance;
    }
  });
  const pivots = [];
  for (let column = 0; column < size; column++) {
    const open = rows.filter((row) => !pivots.includes(row));
    const pivot = open.reduce((best, row) => (Math.abs(row[column]) > Math.abs(best[column]) ? row : best));
    if (Math.abs(pivot[column]) < 1e-7) continue;
    pivots[column] = pivot;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[column] / pivot[column];
      pivot.forEach((value, at) => (row[at] -= factor * value));
    }
  }
  if (rows.some((row) => !pivots.includes(row) && Math.abs(row[size]) > 1e-6)) return undefined;
  return lines.map((_, line) => pivots[line][size] / pivots[line][line]);
}

const unit = (bus, more = {}) => ({ bus, pmin: 0, pmax: 200, a: 0, b: 10, c: 0, ...more });
const line = (from, to, more = {}) => ({ name: `${from}${to}`, from, to, ...more });
const caseOf = (loads, lines, units = [unit('A'), unit('B')], security = undefined) =>
  parseCase({
    units,
    network: { buses: Object.entries(loads).map(([name, demand]) => ({ name, demand })), lines, security },
  });
const messages = (...given) => verify(...given).violations.map(({ message }) => message);
const brokenBy = (problem, outputs, flows = [], most = undefined) =>
  problem.brokenRows(0, Float64Array.from(outputs), Float64Array.from(flows), most);

describe('on random networks', () => {
  it('the verifier finds the flows of Kirchhoff’s laws, and free flows that keep every limit', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const { case: random, witness, flows } = randomNetworkCase(seed);
      expect(findInfeasibility(compileCase(random))).toBeUndefined();
      for (const options of [{ flows }, {}]) {
        const { violations, periods } = verify(random, witness, options);
        expect(violations, `seed ${seed}`).toEqual([]);
        denseFlows(random, witness, periods[0].flows).forEach((flow, index) =>
          expect(periods[0].flows[index]).toBeCloseTo(flow, 7),
        );
      }
    }
  });

  it('rows and readings name the overloads that removing each line shows', () => {
    let outageRows = 0;
    for (let seed = 1; seed <= 200; seed++) {
      const { case: random, witness, flows } = randomNetworkCase(seed, { security: true });
      const { lines, security } = random.network;
      for (const limited of lines) {
        if (limited.reactance) Object.assign(limited, { limit: 20, min: undefined, max: undefined });
      }
      const problem = compileCase(random);
      const free = problem.freeFlows.map(({ line: index }) => flows[index]);
      const checked = verify(random, witness, { flows });
      const worst = lines.map((_, index) => Math.max(0, Math.abs(flows[index]) - 20));
      lines.forEach(({ name, reactance }, lost) => {
        const after = reactance && denseFlows(random, witness, flows, lost);
        const isListed = checked.islandingOutages?.includes(name) ?? false;
        if (reactance && Math.abs(flows[lost]) > 1e-3) expect(isListed).toBe(after === undefined);
        if (after && !isListed)
          after.forEach(
            (flow, at) => (worst[at] = Math.max(worst[at], Math.abs(flow) - 20 * security.limitFactor)),
          );
      });
      const rows = brokenBy(problem, witness, free);
      const excesses = rows.map((row) => Math.abs(rowValue(row, witness, free)) - row.max);
      excesses.slice(1).forEach((excess, at) => expect(excess).toBeLessThan(excesses[at] + 1e-9));
      lines.forEach(({ name, reactance }, index) => {
        if (!reactance) return;
        const read = checked.periods[0].rows?.filter((state) => state.name === name) ?? [];
        expect(Math.max(0, ...read.map(({ value, max }) => Math.abs(value) - max))).toBeCloseTo(
          worst[index],
          6,
        );
        expect(Math.max(0, ...excesses.filter((_, at) => rows[at].name === name))).toBeCloseTo(
          worst[index],
          5,
        );
      });
      // A row must give the flow at other dispatches too.
      const other = verify(random, witness).periods[0].flows;
      const moved = [...witness];
      const pair = random.units.findIndex((_, at) => at > 0 && denseFlows(random, shifted(moved, at), other));
      const outputs = pair > 0 ? shifted(moved, pair) : witness;
      const otherFree = problem.freeFlows.map(({ line: index }) => other[index]);
      for (const row of rows) {
        const [own, lost] = [row.name, row.outage].map((name) =>
          lines.findIndex((each) => each.name === name),
        );
        expect(rowValue(row, outputs, otherFree)).toBeCloseTo(
          denseFlows(random, outputs, other, lost)[own],
          6,
        );
        if (row.outage) outageRows++;
      }
      for (const row of problem.rows()) expect(rowValue(row, outputs, otherFree)).toBeCloseTo(row.min, 7);
    }
    expect(outageRows).toBeGreaterThan(100);
  });

  it('areas keep their witness', () => {
    for (let seed = 1; seed <= 200; seed++) {
      const { case: ruled, witness } = randomRuledCase(seed);
      expect(messages(ruled, witness)).toEqual([]);
      expect(findInfeasibility(compileCase(ruled))).toBeUndefined();
    }
  });
});

const shifted = (outputs, to) => outputs.map((output, at) => output + (at === to ? 17 : at === 0 ? -17 : 0));

describe('the verifier', () => {
  it('names the area, the tie and the MW when no free flows exist', () => {
    const areas = caseOf({ A: 0, B: 100 }, [line('A', 'B', { limit: 60 })]);
    expect(messages(areas, [90, 10])).toEqual([
      'the supply to bus "B" is 30 MW short of the load there, with line "AB" at its limit',
    ]);
    expect(messages(areas, [90, 10], { flows: [90] })).toEqual([
      'the flow on line "AB" at 90 MW is 30 MW above its limit of 60 MW',
    ]);
    expect(messages(areas, [50, 50], { flows: [40] })).toHaveLength(2);
  });

  it('uses a DC link to relieve a line, as far as it goes', () => {
    const linked = caseOf({ A: 0, B: 100 }, [
      line('A', 'B', { reactance: 0.1, limit: 50 }),
      line('B', 'A', { limit: 30 }),
    ]);
    expect(verify(linked, [80, 20]).periods[0].flows.map(Math.round)).toEqual([50, -30]);
    expect(messages(linked, [80, 20])).toEqual([]);
    expect(messages(linked, [100, 0])).toEqual([
      'the flow on line "AB" at 70 MW is 20 MW above its limit of 50 MW',
    ]);
  });

  it('guards against the loss of a named DC link, and lists named outages that make an island', () => {
    const lines = [
      line('A', 'B', { reactance: 0.1, limit: 50 }),
      line('B', 'A', { limit: 30 }),
      line('B', 'C'),
    ];
    const secure = caseOf({ A: 0, B: 90, C: 10 }, lines, undefined, { outages: ['AB', 'BA', 'BC'] });
    const checked = verify(secure, [80, 20], { flows: [0, -30, 10] });
    expect(checked.notes).toEqual([
      'security leaves out 2 outages that would make an island: lines "AB" and "BC"',
    ]);
    expect(checked.violations[0].message).toContain('"AB" after the loss of "BA" at 80 MW is 30 MW above');
    const [row] = brokenBy(compileCase(secure), [80, 20], [-30, 10]);
    expect([row.outage, rowValue(row, [60, 40], [-5, 10])]).toEqual(['BA', expect.closeTo(60, 9)]);
  });
});

describe('negative reactances', () => {
  const flowsOnBothSides = (given, outputs) => {
    const rows = brokenBy(compileCase(given), outputs);
    const expected = denseFlows(given, outputs, []);
    given.network.lines.forEach(({ name }, index) => {
      const row = rows.find((each) => each.name === name);
      expect(row ? rowValue(row, outputs) : 0).toBeCloseTo(expected[index], 6);
      expect(verify(given, outputs).periods[0].flows[index]).toBeCloseTo(expected[index], 7);
    });
  };
  const linesOf = (reactances) =>
    Object.entries(reactances).map(([[from, to], reactance]) => line(from, to, { reactance, limit: 0 }));

  it('may cancel at a bus, or at every bus', () => {
    flowsOnBothSides(caseOf({ A: 0, B: 100, C: 7 }, linesOf({ AC: 0.1, CB: -0.1, AB: 0.2 })), [107, 0]);
    const everywhere = linesOf({ AB: 0.2, CD: 0.2, AC: 0.2, BD: 0.2, AD: -0.1, BC: -0.1 });
    flowsOnBothSides(caseOf({ A: 0, B: 50, C: 30, D: 20 }, everywhere), [100, 0]);
  });

  it.each([
    { AB: 0.1, BA: -0.1, BC: 0.3 },
    { AB: 0.1, BC: 0.2, CA: -0.3 },
  ])('that cancel around a loop are refused', (loop) => {
    const singular = caseOf({ A: 100, B: 0, C: 0 }, linesOf(loop));
    const message = /network.lines\[\d\].reactance: the negative reactance of line "(BA|CA)" cancels/;
    expect(() => compileCase(singular)).toThrow(message);
    expect(() => verify(singular, [100, 0])).toThrow(message);
  });

  it('that cancel after an outage are refused', () => {
    const lines = linesOf({ AB: 0.1, BC: 0.2, CA: -0.3, AC: 0.5 });
    const singular = caseOf({ A: 0, B: 0, C: 100 }, lines, undefined, {});
    expect(() => compileCase(singular)).toThrow('after the loss of line "AC"');
    expect(() => verify(singular, [100, 0])).toThrow('after the loss of line "AC"');
  });
});

describe('an obstacle', () => {
  const causeOf = (...given) => findInfeasibility(compileCase(caseOf(...given)));

  it('is an island with load and no units', () => {
    expect(causeOf({ A: 0, B: 10, C: 25, D: 5 }, [line('A', 'B'), line('C', 'D', { reactance: 0.1 })])).toBe(
      'the island of buses "C" and "D" would be 30 MW short: the load is 30 MW, and there are no units',
    );
  });

  it('is load behind full lines, in any period', () => {
    expect(causeOf({ A: 0, B: [100, 290] }, [line('A', 'B', { reactance: 0.1, limit: 60 })])).toBe(
      'hour 2: bus "B" would be 30 MW short: the load is 290 MW, units there give at most 200 MW, and line "AB" can bring at most 60 MW',
    );
  });

  it('is output that cannot leave, unless the unit can stop', () => {
    const causeWith = (more) =>
      causeOf(
        { A: 0, B: 100 },
        [line('A', 'B', { limit: 60 })],
        [unit('A', { pmin: 70, ...more }), unit('B')],
      );
    expect(causeWith({})).toContain('bus "A" would be 10 MW over');
    expect(causeWith({ commitment: {} })).toBeUndefined();
  });
});
