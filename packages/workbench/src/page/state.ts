import type { Progress, Result, SolveSettings } from '@valvepoint/core';
import type { Input, Outcome, Outline, OwnFigures, Reading } from '../protocol.js';

/** A run of one input: the default algorithm's, or with `settings` one that the user asked for. */
export interface Run {
  input: Input;
  settings?: SolveSettings;
}

/** A run that has ended. It has no outcome if its input was refused, or lacks a demand. */
export interface Answer {
  run: Run;
  reading: Reading;
  outcome?: Outcome;
  /** The default algorithm's result, where the run is another's. */
  best?: Result;
}

/** All that the page shows. Whatever was worked out names the run that it belongs to. */
export interface State {
  /** What the controls ask for. */
  run?: Run;
  /** Whether a control shows something that has not yet reached `run`. */
  isChanging?: boolean;
  reading?: Reading;
  /** The last outline of this file, which keeps the controls there while a refusal is put right. */
  outline?: Outline;
  own?: OwnFigures;
  answer?: Answer;
  /** The latest step of a run that is taking a while. */
  progress?: Progress;
  /** Whether the run that was asked for waits for the default algorithm's. */
  isQueued?: boolean;
  charts?: { run: Run; markup: string };
  failure?: string;
}

export function resultOf(outcome: Outcome | undefined): Result | undefined {
  return outcome?.error === undefined ? outcome?.report.result : undefined;
}

export function isRunning({ run, answer }: State): boolean {
  return run !== answer?.run;
}

/** Whether an answer or a chart belongs to other inputs than those shown. */
export function isOutdated({ run, isChanging }: State, shown: { run: Run } | undefined): boolean {
  return shown !== undefined && (shown.run !== run || isChanging === true);
}
