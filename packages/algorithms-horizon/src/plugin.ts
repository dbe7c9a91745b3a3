import type { Plugin } from '@valvepoint/core';
import manifest from '../package.json' with { type: 'json' };
import { horizon } from './horizon.js';

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  contract: 1,
  algorithms: [horizon],
};

export default plugin;
