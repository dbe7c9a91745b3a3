import type { Plugin } from '@valvepoint/core';
import manifest from '../package.json' with { type: 'json' };
import { exact } from './exact.js';

export type { Period } from './model/period.js';
export type { Curvature } from './relaxation/curvature.js';
export { lossCurvature, OptimumSearch, type SearchSettings } from './search.js';

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  contract: 1,
  algorithms: [exact],
};

export default plugin;
