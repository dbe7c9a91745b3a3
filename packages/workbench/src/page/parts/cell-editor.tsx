import type { CellPlace, Cells } from '@valvepoint/readers';
import { applyEdits, textOf, withEdit } from '@valvepoint/readers/edit-cells';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Data } from '../../protocol.js';
import { useDraft } from '../use-draft.js';
import { ChoiceField, type PartProps } from './fields.js';

const ROWS_A_PAGE = 25;
const MOST_COLUMNS = 60;

interface EditorProps extends PartProps {
  cells: Cells | undefined;
  /** Where the refusal says that the fault is. */
  places: CellPlace[];
  onToggle(isOpen: boolean): void;
}

export function CellEditor({ onToggle, ...props }: EditorProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { cells, places } = props;
  useEffect(() => void (places.length > 0 && setOpen(true)), [places]);
  useEffect(() => onToggle(isOpen), [isOpen]);
  return (
    <details class="panel" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Edit cells</summary>
      {isOpen &&
        (cells ? (
          <Sheets {...props} cells={cells} />
        ) : (
          <p class="about">There are no cells to edit until the file can be read.</p>
        ))}
    </details>
  );
}

function Sheets({
  session,
  input: { data },
  cells,
  places,
}: PartProps & { cells: Cells; places: CellPlace[] }): JSX.Element {
  const { sheets } = useMemo(() => applyEdits(cells, data.edits).cells, [cells, data.edits]);
  const sheetOf = (name?: string): number =>
    Math.max(
      0,
      sheets.findIndex((each) => each.name === name),
    );
  const [view, setView] = useState({ sheet: sheetOf('Units'), first: 0 });
  useEffect(() => {
    if (places.length === 0) return;
    const sheet = sheetOf(places[0].sheet);
    const at = Math.max(
      0,
      sheets[sheet].rows.findIndex(({ number }) => number === places[0].row),
    );
    setView({ sheet, first: at - (at % ROWS_A_PAGE) });
  }, [places]);
  const { rows } = sheets[view.sheet];
  // One empty row follows the last, for a new unit.
  const all = [...rows, { number: (rows.at(-1)?.number ?? 0) + 1, cells: [] }];
  const shown = all.slice(view.first, view.first + ROWS_A_PAGE);
  const width = Math.min(MOST_COLUMNS, Math.max(1, ...[all[0], ...shown].map((row) => row.cells.length)));
  const isFaulty = (row: number, column: number): boolean =>
    places.some(
      (place) =>
        sheetOf(place.sheet) === view.sheet &&
        (place.row ?? row) === row &&
        (place.column ?? column) === column,
    );
  const edit = (row: number, column: number, text: string): void =>
    session.changeData(({ edits }) => ({
      edits: withEdit(edits, cells, { sheet: view.sheet, row, column, text }),
    }));
  const replaced = cells.separator === undefined ? replacedIn(data) : [];
  const turn = (pages: number): void => setView({ ...view, first: view.first + pages * ROWS_A_PAGE });
  return (
    <>
      {replaced.length > 0 && <p class="about">Whatever these cells say, {replaced.join(', and ')}.</p>}
      {sheets.length > 1 && (
        <ChoiceField
          label="Sheet"
          value={String(view.sheet)}
          choices={sheets.map(({ name }, index) => [String(index), name])}
          onChange={(sheet) => setView({ sheet: Number(sheet), first: 0 })}
        />
      )}
      <div class="scroll">
        <table class="cells" key={view.sheet}>
          <tbody>
            {shown.map(({ number, cells: values }) => (
              <tr key={number}>
                <th scope="row">{number}</th>
                {Array.from({ length: width }, (_, index) => (
                  <td>
                    <Cell
                      text={textOf(values[index])}
                      label={`Row ${number}, column ${index + 1}`}
                      isFaulty={isFaulty(number, index + 1)}
                      onChange={(text) => edit(number, index + 1, text)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {all.length > ROWS_A_PAGE && (
        <p>
          <button disabled={view.first === 0} onClick={() => turn(-1)}>
            Earlier rows
          </button>
          <button disabled={view.first + ROWS_A_PAGE >= all.length} onClick={() => turn(1)}>
            Later rows
          </button>
        </p>
      )}
    </>
  );
}

/** What the other files and options say in place of a workbook's own cells. */
function replacedIn({ sideFiles: { demand, loss, availability }, options }: Data): string[] {
  return [
    demand && `the demand comes from ${demand.name}`,
    loss && `the losses come from ${loss.name}`,
    availability && `${availability.name} gives its units' most output in each period`,
    options.periodMinutes !== undefined && `a period has ${options.periodMinutes} minutes`,
  ].filter((clause) => typeof clause === 'string');
}

function Cell({
  text,
  label,
  isFaulty,
  onChange,
}: {
  text: string;
  label: string;
  isFaulty: boolean;
  onChange(text: string): void;
}): JSX.Element {
  return (
    <input
      {...useDraft(text, onChange)}
      size={Math.max(6, Math.min(28, text.length))}
      aria-label={label}
      aria-invalid={isFaulty}
      aria-describedby={isFaulty ? 'refusal' : undefined}
    />
  );
}
