import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { AlgorithmPanel } from './parts/algorithm-panel.js';
import { CellEditor } from './parts/cell-editor.js';
import { Columns } from './parts/columns.js';
import { DemandPanel } from './parts/demand-panel.js';
import { OpenPanel, type BundledCase } from './parts/open-panel.js';
import { ReadingOptions } from './parts/reading-options.js';
import { RefusalNotice } from './parts/refusal.js';
import { Results } from './parts/results.js';
import { RulesPanel } from './parts/rules-panel.js';
import type { Session } from './session.js';
import { useCells } from './use-cells.js';
import { SessionContext } from './use-draft.js';

export function App({ session, cases }: { session: Session; cases: BundledCase[] }): JSX.Element {
  const [state, setState] = useState(session.state);
  session.onChange = setState;
  const { run, reading, outline } = state;
  const input = run?.input;
  const [isEditing, setEditing] = useState(false);
  const cells = useCells(session, input?.data, isEditing || reading?.refusal !== undefined);
  return (
    <SessionContext.Provider value={session}>
      <header>
        <h1>Valvepoint</h1>
        <p>The cheapest dispatch, proven. It all runs in this page, and nothing leaves your machine.</p>
      </header>
      <main class="bench">
        <div class="controls">
          <OpenPanel session={session} cases={cases} opened={input?.data} />
          {input && outline && (
            <div key={input.data.file}>
              <DemandPanel session={session} input={input} outline={outline} state={state} />
              <RulesPanel session={session} input={input} outline={outline} />
              {outline.algorithms.length > 0 && <AlgorithmPanel session={session} ids={outline.algorithms} />}
            </div>
          )}
        </div>
        <div class="results">
          {!input && <Welcome />}
          {input && reading?.refusal && <RefusalNotice session={session} refusal={reading.refusal} />}
          {input && reading && (
            <div key={input.data.file}>
              <Columns session={session} input={input} reading={reading} cells={cells} />
              <CellEditor
                session={session}
                input={input}
                cells={cells}
                places={reading.refusal?.places ?? []}
                onToggle={setEditing}
              />
              <ReadingOptions session={session} input={input} />
            </div>
          )}
          {input && <Results session={session} state={state} />}
        </div>
      </main>
    </SessionContext.Provider>
  );
}

function Welcome(): JSX.Element {
  return (
    <section>
      <h2>Start with your units</h2>
      <p>
        Drop a file on this page, or copy cells in a spreadsheet and paste them here. A table needs only each
        unit's capacity and cost:
      </p>
      <pre>
        {
          'Unit   Pmin  Pmax  Constant  Linear  Quadratic\nNorth  0     300   100       10      0.01\nSouth  0     300   150       12      0.01'
        }
      </pre>
      <p>It reads CSV, xlsx, MATPOWER, JSON and YAML. Or pick a bundled case to see what you get.</p>
    </section>
  );
}
