import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Session } from '../session.js';
import { ChoiceField, holdPointer, NumberField, Switch } from './fields.js';

/** The part of an option's JSON Schema that its field needs. */
interface OptionSchema {
  type?: string;
  enum?: string[];
  default?: unknown;
  description?: string;
}

export function AlgorithmPanel({ session, ids }: { session: Session; ids: string[] }): JSX.Element {
  const [chosen, setChosen] = useState<{ id?: string; options: Record<string, unknown> }>({ options: {} });
  const [seed, setSeed] = useState<number>();
  const [timeLimit, setTimeLimit] = useState<number>();
  const algorithm = chosen.id !== undefined && ids.includes(chosen.id) ? chosen.id : ids[0];
  const options = algorithm === chosen.id ? chosen.options : {};
  const info = session.workers.catalogue.algorithms.find(({ id }) => id === algorithm);
  const setOption = (key: string, value: unknown): void => {
    const entries = Object.entries({ ...options, [key]: value }).filter(([, given]) => given !== undefined);
    setChosen({ id: algorithm, options: Object.fromEntries(entries) });
  };
  return (
    <section>
      <h2>Try an algorithm</h2>
      <ChoiceField
        label="Algorithm"
        value={algorithm}
        choices={ids.map((id, index) => [id, index === 0 ? `${id} (the default)` : id])}
        onChange={(id) => setChosen({ id, options: {} })}
      />
      <p class="about">{info?.description}</p>
      <details key={algorithm}>
        <summary>Options</summary>
        <NumberField label="Seed" value={seed} placeholder={1} onChange={setSeed} />
        <NumberField label="Time limit (s)" value={timeLimit} onChange={setTimeLimit} />
        {Object.entries((info?.options.properties ?? {}) as Record<string, OptionSchema>).map(
          ([key, schema]) => (
            <div key={key}>
              <OptionField
                name={key}
                schema={schema}
                value={options[key]}
                onChange={(value) => setOption(key, value)}
              />
              <p class="about">{schema.description}</p>
            </div>
          ),
        )}
      </details>
      <button
        class="primary"
        onPointerDown={holdPointer}
        onClick={() => session.run({ algorithm, options, seed, timeLimit })}
      >
        Run
      </button>
    </section>
  );
}

function OptionField({
  name,
  schema,
  value,
  onChange,
}: {
  name: string;
  schema: OptionSchema;
  value: unknown;
  onChange(value: unknown): void;
}): JSX.Element {
  if (schema.type === 'boolean')
    return <Switch label={name} value={Boolean(value ?? schema.default)} onChange={onChange} />;
  if (schema.enum)
    return (
      <ChoiceField
        label={name}
        value={String(value ?? schema.default)}
        choices={schema.enum.map((choice) => [choice, choice])}
        onChange={onChange}
      />
    );
  return (
    <NumberField
      label={name}
      value={value as number | undefined}
      placeholder={String(schema.default ?? '')}
      onChange={onChange}
    />
  );
}
