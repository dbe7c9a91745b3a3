import type { Case } from '@valvepoint/core';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Data } from '../../protocol.js';
import type { Session } from '../session.js';
import { ChoiceField, Field } from './fields.js';

export interface BundledCase {
  name: string;
  features: string[];
  value: Case;
}

export function OpenPanel({
  session,
  cases,
  opened,
}: {
  session: Session;
  cases: BundledCase[];
  opened?: Data;
}): JSX.Element {
  const openFile = (file: File | undefined): void => {
    if (file) void session.receive(file, (read) => session.open(read));
  };
  const openText = (text: string): void => {
    if (text.trim() !== '') session.open({ name: 'pasted.txt', bytes: new TextEncoder().encode(text) }, true);
  };
  useEffect(() => {
    const isField = ({ target }: Event): boolean => target instanceof HTMLInputElement;
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      if (isField(event)) return;
      event.preventDefault();
      openFile(event.dataTransfer?.files[0]);
    };
    document.onpaste = (event) => {
      if (isField(event)) return;
      event.preventDefault();
      openText(event.clipboardData?.getData('text/plain') ?? '');
    };
  }, [session]);
  const isBundled = opened !== undefined && 'value' in opened.file;
  return (
    <section>
      <h2>Case</h2>
      <Field label="Open a file, or drop one here">
        <input
          type="file"
          onChange={({ currentTarget }) => {
            openFile(currentTarget.files?.[0]);
            // So that the same file can be opened again once it has been mended.
            currentTarget.value = '';
          }}
        />
      </Field>
      <Field label="Paste cells">
        <textarea rows={1} value="" placeholder="Paste from a spreadsheet" />
      </Field>
      <ChoiceField
        label="Bundled case"
        value={isBundled ? opened.file.name : ''}
        choices={[
          ['', 'Choose one'],
          ...cases.map(
            ({ name, features }) =>
              [name, features.length > 0 ? `${name}: ${features.join(', ')}` : name] as const,
          ),
        ]}
        onChange={(name) => {
          const chosen = cases.find((each) => each.name === name);
          if (chosen) session.open({ name, value: chosen.value });
        }}
      />
      {opened && !isBundled && (
        <p class="about">Open: {opened.isPasted ? 'pasted cells' : opened.file.name}</p>
      )}
    </section>
  );
}
