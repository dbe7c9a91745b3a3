import type { OwnFigures, Typed } from '../protocol.js';

/** An input's typed figures, and the data's own beneath them. */
export interface Figures {
  typed: Typed;
  own: OwnFigures;
}

/** Of a typed figure and the data's own, the one that changed last holds. Gives the typed ones that remain. */
export function withoutOvertaken(before: Figures, now: Figures): Typed {
  const kept = <Figure>(
    typedIn: (typed: Typed) => Figure | undefined,
    ownIn: (own: OwnFigures) => unknown,
  ): Figure | undefined => {
    const isNewer = typedIn(now.typed) !== typedIn(before.typed);
    const isSame = JSON.stringify(ownIn(now.own)) === JSON.stringify(ownIn(before.own));
    return isNewer || isSame ? typedIn(now.typed) : undefined;
  };
  const byPollutant = (
    key: 'emissionCap' | 'emissionPrice',
    ownKey: 'cap' | 'price',
  ): Record<string, number> | undefined => {
    const entries = Object.entries(now.typed[key] ?? {}).filter(
      ([name]) =>
        now.own.pollutants.has(name) &&
        kept(
          (typed) => typed[key]?.[name],
          ({ pollutants }) => pollutants.get(name)?.[ownKey],
        ) !== undefined,
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  const plain = <Key extends 'demand' | 'reserve' | 'security'>(
    key: Key,
    ownKey: keyof OwnFigures,
  ): Typed[Key] | undefined =>
    kept(
      (typed) => typed[key],
      (own) => own[ownKey],
    );
  return {
    demand: plain('demand', 'demand'),
    reserve: plain('reserve', 'reserves'),
    security: plain('security', 'security'),
    emissionCap: byPollutant('emissionCap', 'cap'),
    emissionPrice: byPollutant('emissionPrice', 'price'),
  };
}
