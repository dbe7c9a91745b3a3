// Random PGLib-UC files, against a program that states the format's own equations for output above the minimum.
import commitment from '@valvepoint/algorithms-commitment';
import { createRandom, createRegistry, randomIndex, solve } from '@valvepoint/core';
import { LinearProgram, loadEngine } from '@valvepoint/linear';
import { readCase } from '@valvepoint/readers';
import { expect, it } from 'vitest';

const registry = createRegistry([commitment]);

function randomFile(seed, money, power) {
  const random = createRandom(seed, 'pglib');
  const whole = (from, to) => from + randomIndex(random, to - from + 1);
  const mw = (from, to) => 10 * power * whole(from, to);
  const generator = () => {
    const [least, isOn, noLoad] = [mw(1, 2), random() < 0.7, money * whole(0, 600)];
    const most = least + mw(4, 9);
    return {
      ...{ must_run: 0, power_output_minimum: least, power_output_maximum: most },
      ...{ ramp_up_limit: mw(2, 10), ramp_down_limit: random() < 0.6 ? mw(1, 2) : mw(3, 10) },
      ...{ ramp_startup_limit: least + mw(0, 10), ramp_shutdown_limit: least + mw(0, 10) },
      ...{ time_up_minimum: whole(1, 3), time_down_minimum: 1, unit_on_t0: Number(isOn) },
      ...{
        power_output_t0: isOn ? least + mw(0, 2) : 0,
        time_up_t0: isOn ? 9 : 0,
        time_down_t0: isOn ? 0 : 9,
      },
      startup: [{ lag: 1, cost: money * whole(0, 100) }],
      piecewise_production: [
        { mw: least, cost: noLoad },
        { mw: most, cost: noLoad + ((most - least) / power) * money * whole(5, 30) },
      ],
    };
  };
  const generators = [generator(), generator(), generator()];
  if (random() < 0.4) generators.push(generators[0]);
  const demand = Array.from({ length: whole(2, 5) }, () => mw(4, 10));
  return {
    time_periods: demand.length,
    demand,
    reserves: demand.map(() => mw(0, 9)),
    thermal_generators: Object.fromEntries(generators.map((entry, index) => [`G${index}`, entry])),
  };
}

async function leastCost(file) {
  const program = new LinearProgram(await loadEngine());
  const [supply, spinning] = [0, 1].map(() => file.demand.map(() => program.row()));
  for (const unit of Object.values(file.thermal_generators)) {
    const { power_output_minimum: least, power_output_maximum: most, unit_on_t0: wasOn } = unit;
    const [low, high] = unit.piecewise_production;
    const above0 = wasOn * (unit.power_output_t0 - least);
    let before = {
      on: program.number(wasOn, wasOn),
      above: program.power(above0, above0),
      reserve: program.power(0, 0),
    };
    const starts = [];
    const cap = ({ on, above, reserve }, change, limit) =>
      program
        .row()
        .addAll([above, reserve])
        .add(on, least - most)
        .add(change, Math.max(0, most - limit))
        .atMost(0);
    file.demand.forEach((_, hour) => {
      const [on, start, stop] = [low.cost, unit.startup[0].cost, 0].map((cost) => program.binary(cost));
      const above = program.power(0, most - least, (high.cost - low.cost) / (most - least));
      const now = { on, above, reserve: program.power(0, most - least) };
      starts.push(start);
      program.row().addAll([on, stop]).addAll([before.on, start], -1).equals(0);
      program.row().addAll(starts.slice(-unit.time_up_minimum)).add(on, -1).atMost(0);
      program.row().addAll([on, stop]).atMost(1);
      cap(now, start, unit.ramp_startup_limit);
      cap(before, stop, unit.ramp_shutdown_limit);
      program.row().addAll([above, now.reserve]).add(before.above, -1).atMost(unit.ramp_up_limit);
      program.row().add(before.above).add(above, -1).atMost(unit.ramp_down_limit);
      supply[hour].add(above).add(on, least);
      spinning[hour].add(now.reserve);
      before = now;
    });
  }
  file.demand.forEach((load, hour) => [
    supply[hour].equals(load),
    spinning[hour].atLeast(file.reserves[hour]),
  ]);
  const outcome = program.solveNow();
  program.dispose();
  return outcome;
}

it.each([
  [1, 1],
  [15_000, 1],
  [1e-3, 1000],
])('costs what the format defines, with money times %d and power times %d', async (money, power) => {
  let met = 0;
  for (let seed = 0; seed < 25; seed++) {
    const value = randomFile(seed + money * power * 100, money, power);
    const { status, objective } = await leastCost(value);
    const result = await solve(registry, (await readCase({ name: 'day.json', value })).case);
    expect(result.status, `seed ${seed}`).toBe(status);
    if (status === 'infeasible') continue;
    expect(result.cost / objective, `seed ${seed}`).toBeCloseTo(1, 6);
    met++;
  }
  expect(met).toBeGreaterThan(10);
});
