import type { Plugin } from '@valvepoint/core';
import manifest from '../package.json' with { type: 'json' };
import { ccpso, copso, cspso, ctpso, pso } from './classic.js';
import { dpso } from './diversity.js';
import { iterationPso, mpsoTvac } from './third-term.js';
import { tvoPso } from './time-varying.js';

export { CHEN } from './citations.js';
export { classicFlight, classicOptions, type ClassicSettings } from './classic.js';
export { dpsoFlight, dpsoOptions, type DpsoSettings } from './diversity.js';
export { CHEN_AS_PRINTED } from './options.js';

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  contract: 1,
  algorithms: [pso, ctpso, cspso, copso, ccpso, dpso, iterationPso, mpsoTvac, tvoPso],
};

export default plugin;
