import type { Plugin } from '@valvepoint/core';
import manifest from '../package.json' with { type: 'json' };
import { commitment } from './commitment.js';

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  contract: 1,
  algorithms: [commitment],
};

export default plugin;
