import type { JSX } from 'preact';
import type { Outline } from '../../protocol.js';
import { NumberField, Switch, TextField, type PartProps } from './fields.js';

export function RulesPanel({
  session,
  input: { data, typed },
  outline,
}: PartProps & { outline: Outline }): JSX.Element | null {
  const { hasReserve, pollutants, offersNetwork, offersCommitment, hasReactances } = outline;
  if (!(hasReserve || pollutants.length > 0 || offersNetwork || offersCommitment || hasReactances))
    return null;
  const pollutantField = (
    key: 'emissionCap' | 'emissionPrice',
    name: string,
    label: string,
    own?: number,
  ): JSX.Element => {
    const figures = new Map(Object.entries(typed[key] ?? {}));
    const change = (figure: number | undefined): void => {
      if (figure === undefined) figures.delete(name);
      else figures.set(name, figure);
      session.type({ [key]: figures.size > 0 ? Object.fromEntries(figures) : undefined });
    };
    return (
      <NumberField
        label={label}
        value={figures.get(name)}
        placeholder={figures.has(name) ? '' : (own ?? 'none')}
        onChange={change}
      />
    );
  };
  return (
    <section>
      <h2>Rules</h2>
      {offersNetwork && (
        <Switch
          label="Use the network"
          value={data.options.network}
          onChange={(network) => {
            if (!network) session.type({ security: undefined });
            session.setOptions({ network });
          }}
        />
      )}
      {hasReactances && (
        <NumberField
          label="Limits after any outage (factor)"
          value={typed.security}
          placeholder="as the case has it"
          onChange={(security) => session.type({ security })}
        />
      )}
      {offersCommitment && (
        <Switch
          label="Let units start and stop"
          value={data.options.commit}
          onChange={(commit) => session.setOptions({ commit })}
        />
      )}
      {hasReserve && (
        <TextField
          label="Upward reserve (MW or %)"
          value={typed.reserve}
          placeholder="as the case has it"
          onChange={(reserve) => session.type({ reserve })}
        />
      )}
      {pollutants.map(({ name, unit, cap, price }) => (
        <div key={name}>
          {pollutantField('emissionCap', name, `Cap on ${name} (${unit || 'mass'}/h)`, cap)}
          {pollutantField('emissionPrice', name, `Price of ${name} ($/${unit || 'mass'})`, price)}
        </div>
      ))}
    </section>
  );
}
