import { defineSwarm, type Plugin, type SwarmDefaults } from '@valvepoint/core';
import { z } from 'zod';
import manifest from '../package.json' with { type: 'json' };
import { QuantumFlight } from './quantum-flight.js';

const citation =
  'Niu, Zhou, Zhang and Deng, "An improved quantum-behaved particle swarm optimization method for economic dispatch problems with multiple fuel options and valve-points effects", 2012';
const defaults: SwarmDefaults = { population: 80, iterations: 500, repair: 'slack' };

const beta = z.number().min(0).max(10);
const probability = z.number().min(0).max(1);
const jumpLength = z
  .enum(['per-particle', 'per-coordinate'])
  .describe('How often the ln(1/r) of a jump is drawn');
const quantumOptions = {
  betaStart: beta.default(1).describe('Contraction-expansion coefficient β at the start'),
  betaEnd: beta.default(0.5).describe('β at the end'),
  jumpLength: jumpLength.default('per-particle'),
};
const printed = { jumpLength: 'per-coordinate', repair: 'pass-on' } as const;

const qpso = defineSwarm({
  id: 'qpso',
  description: "Quantum-behaved swarm: each particle jumps around a blend of its own best and the swarm's",
  citation,
  periods: true,
  defaults,
  options: { ...quantumOptions, jumpLength: jumpLength.default('per-coordinate') },
  printed,
  flight: (swarm, options) => new QuantumFlight(swarm, options),
});

const cqpso = defineSwarm({
  id: 'cqpso',
  description: "Quantum-behaved swarm with crossover between a particle's position and its best",
  citation,
  periods: true,
  defaults,
  options: {
    ...quantumOptions,
    crossoverRate: probability
      .default(0.6)
      .describe('CR: chance that a trial coordinate comes from the position'),
  },
  printed,
  flight: (swarm, options) => new QuantumFlight(swarm, options),
});

const sqpso = defineSwarm({
  id: 'sqpso',
  description: "Quantum-behaved swarm whose attractor is selected from the particles' bests",
  citation,
  periods: true,
  defaults,
  options: {
    ...quantumOptions,
    selectionStart: probability
      .default(0.8)
      .describe(
        "SP at the start: chance that a coordinate follows a random particle's best, not the swarm's",
      ),
    selectionEnd: probability.default(0.5).describe('SP at the end'),
  },
  printed,
  flight: (swarm, options) => new QuantumFlight(swarm, options),
});

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  contract: 1,
  algorithms: [qpso, cqpso, sqpso],
};

export default plugin;
