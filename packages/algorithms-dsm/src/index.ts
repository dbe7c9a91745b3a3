import type { Plugin } from '@valvepoint/core';
import manifest from '../package.json' with { type: 'json' };
import { dpsoEdsm, dpsoStarEdsm, iterativeDpsoEdsm, psoiwStarEdsm } from './hybrids.js';
import { dsm, edsm } from './random-starts.js';

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  contract: 1,
  algorithms: [dsm, edsm, dpsoEdsm, dpsoStarEdsm, psoiwStarEdsm, iterativeDpsoEdsm],
};

export default plugin;
