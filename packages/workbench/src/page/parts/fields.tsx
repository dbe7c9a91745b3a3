import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Input } from '../../protocol.js';
import type { Session } from '../session.js';
import { SessionContext, useDraft } from '../use-draft.js';

export interface PartProps {
  session: Session;
  input: Input;
}

export const figure = (value: number): string =>
  value.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export function Field({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface NumberProps {
  label: string;
  value: number | undefined;
  /** What holds while the field is empty. */
  placeholder?: string | number;
  onChange(value: number | undefined): void;
}

export function NumberField({ label, value, placeholder, onChange }: NumberProps): JSX.Element {
  // The text is kept as typed, or "1.0" would turn into "1" on the way to "1.05".
  const [typed, setTyped] = useState<string>();
  const session = useContext(SessionContext)!;
  /** Text that is no number gives way to the figure in force. */
  const restore = (field: HTMLInputElement): void => {
    setTyped(undefined);
    if (!field.validity.badInput) return;
    field.value = String(value ?? '');
    session.draft();
  };
  return (
    <Field label={label}>
      <input
        type="number"
        step="any"
        value={typed ?? value ?? ''}
        placeholder={String(placeholder ?? '')}
        onBlur={({ currentTarget }) => restore(currentTarget)}
        onInput={({ currentTarget: field }) => {
          setTyped(field.value);
          if (field.validity.badInput) return session.draft(() => restore(field));
          onChange(field.value === '' ? undefined : Number(field.value));
          session.draft();
        }}
      />
    </Field>
  );
}

interface TextProps {
  label: string;
  value: string | number | undefined;
  placeholder?: string;
  onChange(value: string | undefined): void;
}

export function TextField({ label, value, placeholder, onChange }: TextProps): JSX.Element {
  const draft = useDraft(String(value ?? ''), (text) => onChange(text.trim() || undefined));
  return (
    <Field label={label}>
      <input {...draft} placeholder={placeholder} />
    </Field>
  );
}

interface ChoiceProps {
  label: string;
  value: string;
  choices: readonly (readonly [value: string, text: string])[];
  onChange(value: string): void;
}

export function ChoiceField({ label, value, choices, onChange }: ChoiceProps): JSX.Element {
  return (
    <Field label={label}>
      <select value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {choices.map(([choice, text]) => (
          <option value={choice}>{text}</option>
        ))}
      </select>
    </Field>
  );
}

export function Switch({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean | undefined;
  onChange(value: boolean): void;
}): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={value === true}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />{' '}
      {label}
    </label>
  );
}

/** Pressing a button commits a field's text, and the new results may move the button before it is let go. */
export function holdPointer({ currentTarget, pointerId }: JSX.TargetedPointerEvent<HTMLButtonElement>): void {
  currentTarget.setPointerCapture(pointerId);
}
