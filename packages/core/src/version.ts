import manifest from '../package.json' with { type: 'json' };

/** The version of this package, which a plugin's peer range is checked against. */
export const CORE_VERSION: string = manifest.version;
