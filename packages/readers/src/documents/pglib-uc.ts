import { checkLimit, fieldError, formatPath, LIMITS, quote, validate } from '@valvepoint/core';
import type { Case, Commitment, Unit } from '@valvepoint/core';
import { z } from 'zod';
import { listed } from '../input/faults.js';
import { segmentsThrough } from '../matpower/costs.js';

const amount = z.number().min(0);
const flag = z.union([z.literal([0, 1]), z.boolean()], { error: 'expected 0 or 1' });

const thermalSchema = z.object({
  name: z.string().optional(),
  must_run: flag,
  power_output_minimum: z.number(),
  power_output_maximum: z.number(),
  ramp_up_limit: amount,
  ramp_down_limit: amount,
  ramp_startup_limit: amount,
  ramp_shutdown_limit: amount,
  time_up_minimum: amount,
  time_down_minimum: amount,
  power_output_t0: z.number(),
  unit_on_t0: flag,
  time_up_t0: amount,
  time_down_t0: amount,
  startup: z.array(z.object({ lag: amount, cost: z.number() })),
  piecewise_production: z.array(z.object({ mw: z.number(), cost: z.number() })).min(1),
});

const renewableSchema = z.object({
  name: z.string().optional(),
  power_output_minimum: z.array(z.number()),
  power_output_maximum: z.array(z.number()),
});

// The generators are walked here, since zod would drop one that is named __proto__.
const byName = z.custom<Record<string, object>>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'expected an object with one entry a generator',
);

const fileSchema = z.object({
  time_periods: z.int().min(1).max(LIMITS.periods),
  demand: z.array(z.number()),
  reserves: z.array(amount).optional(),
  thermal_generators: byName,
  renewable_generators: byName.optional(),
});

/** A unit that has only just switched has spent no time in its state, but 0 would not say which state. */
const AN_INSTANT_HOURS = 1e-6;

/** A PGLib-UC instance as a case, with the place in the file of each unit. */
export function readPglibUc(
  value: object,
  notes: string[],
): Pick<Case, 'demand' | 'units' | 'reserves'> & { locate(unit: number): string } {
  const file = validate(fileSchema, value);
  const { time_periods: periodCount, demand, reserves } = file;
  const checkLength = (list: number[] | undefined, ...path: string[]): void => {
    if (!list || list.length === periodCount) return;
    const message = `needs one entry for each of the ${periodCount} time_periods, received ${list.length}`;
    throw fieldError([{ path: formatPath(path), message }]);
  };
  checkLength(demand, 'demand');
  checkLength(reserves, 'reserves');
  const [thermal, renewable] = [file.thermal_generators, file.renewable_generators ?? {}].map(Object.entries);
  checkLimit(thermal.length + renewable.length, LIMITS.units, 'units');

  const unused = new Set(keysOutside(value, fileSchema));
  const places: string[] = [];
  const generator = <Fields>(
    schema: z.ZodType<Fields> & { shape: object },
    entry: object,
    path: string[],
  ): Fields => {
    const checked = validate(schema, entry, path);
    for (const key of keysOutside(entry, schema)) unused.add(key);
    places.push(formatPath(path));
    return checked;
  };
  const units = [
    ...thermal.map(([name, entry]) => {
      const path = ['thermal_generators', name];
      return thermalUnit(name, generator(thermalSchema, entry, path), formatPath(path));
    }),
    ...renewable.map(([name, entry]) => {
      const path = ['renewable_generators', name];
      const limits = generator(renewableSchema, entry, path);
      for (const key of ['power_output_minimum', 'power_output_maximum'] as const)
        checkLength(limits[key], ...path, key);
      return renewableUnit(name, limits.power_output_minimum, limits.power_output_maximum);
    }),
  ];
  if (unused.size > 0) notes.push(`keys that are not used: ${listed([...unused].map(quote), 20)}`);
  const early = units.filter(mayRestartBeforeFirstLag).map(({ name = '' }) => quote(name));
  if (early.length > 0)
    notes.push(
      `a restart before the first lag is charged as a hot one, where PGLib-UC's own model charges a cold one: ${listed(early, 20)}`,
    );
  return {
    demand,
    units,
    ...(reserves?.some((mw) => mw > 0) && {
      reserves: [{ name: 'spinning', mw: reserves, sharesRamp: true }],
    }),
    locate: (unit) => places[unit],
  };
}

function mayRestartBeforeFirstLag({ commitment: { minDown = 0, startCosts = [] } = {} }: Unit): boolean {
  return startCosts.length > 1 && startCosts[0].afterHours > Math.max(1, minDown);
}

function keysOutside(value: object, { shape }: { shape: object }): string[] {
  return Object.keys(value).filter((key) => !Object.hasOwn(shape, key));
}

function thermalUnit(name: string, generator: z.infer<typeof thermalSchema>, place: string): Unit {
  const { power_output_minimum: pmin, power_output_maximum: pmax, piecewise_production: points } = generator;
  const { ramp_up_limit: rampUp, ramp_down_limit: rampDown, unit_on_t0: wasOn } = generator;
  // The format ramps the output above the minimum, so its ramps also hold in a start and in a stop.
  const startLimit = Math.min(generator.ramp_startup_limit, pmin + rampUp);
  const stopLimit = Math.min(generator.ramp_shutdown_limit, pmin + rampDown);
  // Its ramp up holds output plus reserve, but its ramp down only the output.
  const stopLimitWithReserve = Math.min(generator.ramp_shutdown_limit, pmax);
  const commitment: Commitment = {
    minUp: generator.time_up_minimum,
    minDown: generator.time_down_minimum,
    initialHours: wasOn
      ? generator.time_up_t0 || AN_INSTANT_HOURS
      : -(generator.time_down_t0 || AN_INSTANT_HOURS),
    ...(generator.must_run && { mustRun: true }),
    startCosts: generator.startup.map(({ lag, cost }) => ({ afterHours: lag, cost })),
    ...(startLimit < pmax && { startLimit }),
    ...(stopLimit < pmax && { stopLimit }),
    ...(stopLimit < stopLimitWithReserve && { stopLimitWithReserve }),
  };
  checkPointsSpan(points, pmin, pmax, `${place}.piecewise_production`);
  const figures = points.flatMap(({ mw, cost }) => [mw, cost]);
  const cost =
    pmin >= pmax
      ? { a: points[0].cost, b: 0, c: 0 }
      : { segments: segmentsThrough(figures, pmin, pmax, `${place}.piecewise_production`) };
  return {
    name,
    pmin,
    pmax,
    ...cost,
    ...(wasOn && { p0: generator.power_output_t0 }),
    rampUp,
    rampDown,
    commitment,
  };
}

/** Files round their limits and their points apart. */
const SAME_OUTPUT_MW = 1e-4;

function checkPointsSpan(points: { mw: number }[], pmin: number, pmax: number, path: string): void {
  const [first, last] = [points[0].mw, points[points.length - 1].mw];
  const spans = Math.abs(first - pmin) <= SAME_OUTPUT_MW && last >= pmax - SAME_OUTPUT_MW;
  if (spans && (points.length > 1 || pmin >= pmax)) return;
  const message = `must run from the generator's minimum (${pmin}) to its maximum (${pmax}), but runs from ${first} to ${last}`;
  throw fieldError([{ path, message }]);
}

function renewableUnit(name: string, minByPeriod: number[], maxByPeriod: number[]): Unit {
  const [pmin, pmax] = [Math.min(...minByPeriod), Math.max(...maxByPeriod)];
  return {
    ...{ name, pmin, pmax, a: 0, b: 0, c: 0 },
    ...(minByPeriod.some((least) => least > pmin) && { minByPeriod }),
    maxByPeriod,
    reserveMax: 0,
  };
}
