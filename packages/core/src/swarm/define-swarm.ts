import { z } from 'zod';
import type { Algorithm, RunLimits } from '../plugin/contract.js';
import { REPAIRS, type RepairName } from '../problem/contracts.js';
import { REPAIRED_FEATURES } from '../problem/features.js';
import { withAsPrinted } from './as-printed.js';
import { fly, type Flight, type FlightLength } from './flight.js';
import { Swarm, type SwarmSettings } from './swarm.js';

export interface SwarmDefaults {
  population: number;
  iterations: number;
  repair: RepairName;
}

export interface SwarmDefinition<Shape extends z.ZodRawShape> {
  id: string;
  description: string;
  citation: string;
  defaults: SwarmDefaults;
  /** True lets it run on several periods, where a particle is a whole schedule. */
  periods?: boolean;
  /** The method's own options, beside those of every swarm. */
  options: Shape;
  /** The paper's own values of options whose defaults depart from it. Given, the option `asPrinted` selects them. */
  printed?: Partial<z.output<z.ZodObject<Shape>> & SwarmSettings>;
  flight(swarm: Swarm, options: z.output<z.ZodObject<Shape>>): Flight;
}

type SwarmOptions = SwarmSettings & { iterations: number };

/** The options that every swarm takes, as fields of a zod object. */
export function swarmOptions(defaults: SwarmDefaults): {
  [Key in keyof SwarmOptions]: z.ZodType<SwarmOptions[Key]>;
} {
  return {
    population: z.int().min(2).default(defaults.population).describe('Number of particles'),
    iterations: z
      .int()
      .min(1)
      .default(defaults.iterations)
      .describe('Length of the run; left at its default, it gives way to an evaluation budget'),
    repair: z.enum(REPAIRS).default(defaults.repair).describe('How a dispatch is brought into balance'),
    penalty: z
      .number()
      .positive()
      .max(1e9)
      .default(1.5)
      .describe(
        "Price of imbalance under the penalty repair, as a multiple of the fleet's average marginal cost",
      ),
  };
}

/** Fits a flight to the run's limits, so that its schedules end when the run does and a budget is used in full. */
export function flightLength(limits: RunLimits, iterations: number, defaultIterations: number): FlightLength {
  const givesWay = limits.evaluations < Infinity && iterations === defaultIterations;
  return {
    iterations: Math.min(limits.iterations, givesWay ? Infinity : iterations),
    evaluations: limits.evaluations,
  };
}

/** An algorithm from a flight rule. The swarm supplies repair, bests, limits and the common options. */
export function defineSwarm<Shape extends z.ZodRawShape>(definition: SwarmDefinition<Shape>): Algorithm {
  const { id, description, citation, defaults, printed } = definition;
  const shape: z.ZodRawShape = { ...swarmOptions(defaults), ...definition.options };
  return {
    id,
    description,
    citation,
    options: printed ? withAsPrinted(shape, printed) : z.strictObject(shape),
    supports: [
      ...REPAIRED_FEATURES,
      ...(definition.periods ? (['periods'] as const) : []),
      'custom-constraints',
      'general-objective',
    ],
    run(context) {
      const options = context.options as SwarmOptions & z.output<z.ZodObject<Shape>>;
      const swarm = new Swarm(context, options);
      const length = flightLength(context.limits, options.iterations, defaults.iterations);
      return fly(context, swarm, definition.flight(swarm, options), length);
    },
  };
}
