import type { Progress, Result } from '@valvepoint/core';
import type { JSX } from 'preact';
import type { Download, DownloadKind } from '../../protocol.js';
import { commandFor } from '../command.js';
import type { Session } from '../session.js';
import { isOutdated, isRunning, type Answer, type State } from '../state.js';
import { figure, holdPointer } from './fields.js';

const DOWNLOADS: [DownloadKind, string][] = [
  ['workbook', 'Dispatch (.xlsx)'],
  ['report', 'Report (.html)'],
  ['case', 'Case (.json)'],
  ['case workbook', 'Case (.xlsx)'],
];

/** Markup from the reports package, which has escaped every text in it. */
function Markup({ of, id, isBusy }: { of: string | undefined; id: string; isBusy: boolean }): JSX.Element {
  return <div id={id} aria-busy={isBusy} dangerouslySetInnerHTML={{ __html: of ?? '' }} />;
}

export function Results({ session, state }: { session: Session; state: State }): JSX.Element {
  const { run, reading, answer, progress, charts, failure } = state;
  const outcome = answer?.outcome;
  const solved = outcome?.error === undefined ? outcome : undefined;
  const isBusy = isOutdated(state, answer);
  const needsDemand = reading?.outline?.hasDemand === false;
  const isSolving = isRunning(state) && !solved && !needsDemand;
  const error = failure ?? outcome?.error;
  return (
    <div>
      <div class="status">
        <h2 role="status" aria-busy={isBusy && solved !== undefined}>
          {needsDemand && 'Type a demand, or move its slider.'}
          {isSolving && (state.isQueued ? `Solving… ${run?.settings?.algorithm} runs next.` : 'Solving…')}
          {solved && <Verdict result={solved.report.result} best={answer?.best} />}
        </h2>
        {progress && <span class="about">{progressText(progress)}</span>}
        {isSolving && (
          <button class="primary" onClick={() => session.stop()}>
            Stop and keep the best
          </button>
        )}
        {run?.settings && outcome && !isRunning(state) && (
          <button onClick={() => session.dismissTrial()}>Back to the default</button>
        )}
      </div>
      {error && (
        <p class="message" role="alert" aria-busy={isBusy && !failure}>
          {error}
        </p>
      )}
      <Markup id="figures" of={solved?.summary} isBusy={isBusy} />
      {answer && solved && (
        <>
          <p class="downloads">
            Download
            {DOWNLOADS.map(([kind, label]) => (
              <button
                onPointerDown={holdPointer}
                onClick={() => session.download(kind).then(save, (fault) => session.fail(fault))}
              >
                {label}
              </button>
            ))}
          </p>
          <Terminal answer={answer} result={solved.report.result} isBusy={isBusy} />
        </>
      )}
      <Markup id="charts" of={charts?.markup} isBusy={isOutdated(state, charts)} />
      <Markup id="tables" of={solved?.tables} isBusy={isBusy} />
    </div>
  );
}

function Terminal({
  answer,
  result,
  isBusy,
}: {
  answer: Answer;
  result: Result;
  isBusy: boolean;
}): JSX.Element {
  const { run, reading } = answer;
  const { line, needs, difference } = commandFor(run.input, reading.hasFlags, result, run.settings);
  return (
    <p class="about command" aria-busy={isBusy} inert={isBusy}>
      {difference ? 'From a terminal' : 'The same from a terminal'}
      {needs && `, once you have downloaded the case as ${needs}`}: <code>{line}</code>
      {difference && <span>{difference}</span>}
    </p>
  );
}

function Verdict({ result, best }: { result: Result; best?: Result }): JSX.Element {
  const excess = result.cost !== undefined && best?.cost !== undefined ? result.cost - best.cost : undefined;
  return (
    <>
      {result.name} by {result.algorithm} <span class={`badge ${result.status}`}>{result.status}</span>
      {result.stoppedBy === 'request' && <span class="badge">stopped</span>}
      {excess !== undefined && (
        <small>
          {figure(Math.abs(excess))} {excess < 0 ? 'below' : 'above'}{' '}
          {best?.status === 'optimal' ? 'the proven optimum' : `the best of ${best?.algorithm}`}
        </small>
      )}
    </>
  );
}

function progressText({ seconds, cost, lowerBound }: Progress): string {
  const parts = [
    `${seconds.toFixed(1)} s`,
    cost !== undefined && `cost ${figure(cost)}`,
    lowerBound !== undefined && `bound ${figure(lowerBound)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

// Long enough for the browser to have begun saving.
const KEEP_LINK_MS = 60_000;

function save(download: Download | undefined): void {
  if (!download) return;
  const href = URL.createObjectURL(new Blob([download.content as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: download.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_LINK_MS);
}
