import type { JSX } from 'preact';
import type { Options, SideFiles } from '../../protocol.js';
import { ChoiceField, Field, NumberField, Switch, TextField, type PartProps } from './fields.js';

const SIDE_FILES: [keyof SideFiles, string][] = [
  ['demand', 'Demand for each period'],
  ['loss', 'Loss coefficients'],
  ['availability', 'Wind, sun and deratings'],
];

const TEXTS = [
  ['sheet', 'Sheet of units', ''],
  ['rows', 'Rows', '4-13'],
  ['matrix', "A script's matrix", ''],
  ['fuelPrice', 'Fuel price', '3.5, or gas=4,coal=2.5'],
  ['demandColumns', 'Demand columns to add up', 'all'],
  ['encoding', 'Text encoding', 'windows-1251'],
] as const;

/** The command's reading flags, which a refusal may name. */
export function ReadingOptions({ session, input }: PartProps): JSX.Element {
  const { options } = input.data;
  const set = (changes: Options): void => session.setOptions(changes);
  const attach = (key: keyof SideFiles, chosen: File | undefined): void => {
    const use = (file?: SideFiles[typeof key]): void => {
      if (key === 'demand') session.type({ demand: undefined });
      session.changeData(({ sideFiles }) => ({ sideFiles: { ...sideFiles, [key]: file } }));
    };
    if (chosen) void session.receive(chosen, use);
    else use();
  };
  const choice = (key: 'decimal' | 'coefficients', label: string, choices: string[]): JSX.Element => (
    <ChoiceField
      label={label}
      value={options[key] ?? ''}
      choices={['', ...choices].map((each) => [each, each || 'as the file shows'])}
      onChange={(value) => set({ [key]: value || undefined })}
    />
  );
  return (
    <details class="panel">
      <summary>More files and reading options</summary>
      <div class="columns wider">
        {SIDE_FILES.map(([key, label]) => (
          <Field label={label}>
            <input type="file" onChange={({ currentTarget }) => attach(key, currentTarget.files?.[0])} />
          </Field>
        ))}
        {TEXTS.map(([key, label, example]) => (
          <TextField
            label={label}
            value={options[key]?.toString()}
            placeholder={example && `such as ${example}`}
            onChange={(text) => set({ [key]: text })}
          />
        ))}
        <NumberField
          label="Minutes in a period"
          value={options.periodMinutes}
          placeholder={60}
          onChange={(periodMinutes) => set({ periodMinutes })}
        />
        <NumberField
          label="Base of per-unit losses (MVA)"
          value={options.baseMva}
          onChange={(baseMva) => set({ baseMva })}
        />
        {choice('decimal', 'Decimal mark', ['point', 'comma'])}
        {choice('coefficients', 'Order of a, b and c', ['constant-first', 'quadratic-first'])}
        <Switch
          label="Each column is a unit"
          value={options.transpose}
          onChange={(transpose) => set({ transpose })}
        />
        <Switch
          label="A blank is 0"
          value={options.blankAsZero}
          onChange={(blankAsZero) => set({ blankAsZero })}
        />
      </div>
    </details>
  );
}
