import type { JSX } from 'preact';
import type { Outline } from '../../protocol.js';
import { isOutdated, resultOf, type State } from '../state.js';
import { figure, NumberField, type PartProps } from './fields.js';

const SLIDER_STEPS = 1000;

/** Without the last digits that sums and products leave. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** One period's demand, or the peak to which a profile is scaled. */
export function DemandPanel({
  session,
  input,
  outline,
  state,
}: PartProps & { outline: Outline; state: State }): JSX.Element {
  const loads = [state.own?.demand ?? []].flat();
  const isProfile = loads.length > 1;
  const own = loads.length > 0 ? tidy(Math.max(...loads)) : undefined;
  const value = input.typed.demand ?? own;
  const cost = resultOf(state.answer?.outcome)?.cost;
  const [least, most] = outline.range;
  const step = 10 ** Math.floor(Math.log10((most - least || 1) / SLIDER_STEPS));
  const label = isProfile ? 'Peak demand' : 'Demand';
  const change = (demand: number | undefined): void => session.type({ demand });
  return (
    <section>
      <h2>Demand</h2>
      <NumberField label={`${label} (MW)`} value={value} placeholder={own} onChange={change} />
      <input
        type="range"
        aria-label={`${label} slider`}
        min={tidy(Math.ceil((most > 0 ? Math.max(0, least) : least) / step) * step)}
        max={most}
        step={step}
        value={value ?? least}
        onInput={({ currentTarget }) => change(Number(currentTarget.value))}
      />
      <p class="about">
        The units give {least.toLocaleString('en-US')} to {most.toLocaleString('en-US')} MW.
        {isProfile && ` All ${loads.length} periods are scaled with the peak.`}
      </p>
      {own !== undefined && value !== own && (
        <p class="about">
          This stands in place of the data's {own.toLocaleString('en-US', { maximumFractionDigits: 6 })} MW.{' '}
          <button class="link" onClick={() => change(undefined)}>
            Restore
          </button>
        </p>
      )}
      {cost !== undefined && (
        <b class="narrow" aria-busy={isOutdated(state, state.answer)}>
          Cost {figure(cost)}
        </b>
      )}
    </section>
  );
}
