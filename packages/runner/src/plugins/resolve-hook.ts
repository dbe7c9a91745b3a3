// Lends the running installation's packages to a plugin that cannot reach them from its own folder.
import type { ResolveHook } from 'node:module';

/** Marks the modules of such a plugin, as Node remembers that their plain addresses failed. */
export const LENT_QUERY = '?valvepoint';

const ALWAYS_LENT = /^(valvepoint|@valvepoint\/core|zod)(\/|$)/;
const OURS = '@valvepoint/';

/** Where the bundle keeps a workspace package. */
function bundledAs(specifier: string): string {
  if (specifier === '@valvepoint/core/testing') return 'valvepoint/testing';
  return specifier.startsWith(OURS) ? `./lent-${specifier.slice(OURS.length)}.js` : specifier;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (!context.parentURL?.endsWith(LENT_QUERY)) return next(specifier, context);
  if (!ALWAYS_LENT.test(specifier)) {
    const isOurs = specifier.startsWith(OURS);
    try {
      const resolved = await next(specifier, context);
      // A family installed beside the plugin has to borrow too.
      const borrows = (isOurs || /^[.#]/.test(specifier)) && /^file:[^?#]*$/.test(resolved.url);
      return borrows ? { ...resolved, url: resolved.url + LENT_QUERY } : resolved;
    } catch (error) {
      if (!isOurs) throw error;
    }
  }
  const fromHost = { ...context, parentURL: import.meta.url };
  try {
    return await next(bundledAs(specifier), fromHost);
  } catch {
    return next(specifier, fromHost);
  }
};
