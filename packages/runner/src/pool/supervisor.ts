import { quote, ValvepointError } from '@valvepoint/core';
import { startTimer } from '../timers.js';
import { fromPlainError } from './plain-error.js';
import { startProcess } from './process.js';
import { EVENT_WINDOW, STOP, type Report, type Stop, type Task, type WorkerSpec } from './protocol.js';
import { startThread } from './thread.js';

export interface TaskControl<Event = never> {
  /** Asks for the best result so far. */
  signal?: AbortSignal;
  /** Gives the task up: it rejects with `cancelled`, and its worker is freed. */
  cancel?: AbortSignal;
  /** Part of work that has passed `checkRoom`, so never refused. */
  admitted?: boolean;
  onStart?: () => void;
  onEvent?: (event: Event) => void;
  /** Answers what the task asks. A stop does not wait for the answer. */
  onQuestion?: (question: never) => Promise<unknown>;
}

export interface Assignment {
  task: Task;
  control: TaskControl;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

export interface TimeCaps {
  /** A run is stopped after this long, and returns its best result. */
  maxSeconds?: number;
  /** How long a run that was told to stop may take to do so, before its worker is ended. Defaults to 5. */
  stopGraceSeconds?: number;
}

export interface Supervisor {
  assign(assignment: Assignment): void;
  /** Ends the worker, failing its task with `error`. */
  end(error?: unknown): Promise<void>;
}

interface Listener {
  onFree(): void;
  onGone(error: unknown): void;
}

// Long enough for a well-behaved run to notice, which saves starting a worker.
const CANCEL_GRACE_SECONDS = 0.08;
const LARGEST_INT32 = 2 ** 31 - 1;

export function cancelledError(): ValvepointError {
  return new ValvepointError('cancelled', 'the run was cancelled');
}

/** Starts one worker and sees each of its tasks to an end, whatever the plugin does. */
export function supervise(spec: WorkerSpec, caps: TimeCaps, listener: Listener): Supervisor {
  const { maxSeconds, stopGraceSeconds = 5 } = caps;
  const worker = (spec.maxMemoryMb ? startProcess : startThread)(spec, onReport);
  let current: Assignment | undefined;
  let culprit = 'a worker';
  let cleanUps: (() => void)[] = [];
  let serial = 0;
  let unread = 0;
  let spent = false;
  let stopped: Stop = STOP.none;
  let reply: ((answer?: unknown) => void) | undefined;
  let cancelOverdue: (() => void) | undefined;
  let ending: Promise<void> | undefined;

  function after(seconds: number, action: () => void): () => void {
    const cancel = startTimer(seconds, action);
    cleanUps.push(cancel);
    return cancel;
  }

  function onAbort(signal: AbortSignal | undefined, action: () => void): void {
    if (signal?.aborted) return action();
    signal?.addEventListener('abort', action);
    cleanUps.push(() => signal?.removeEventListener('abort', action));
  }

  function endAfter(seconds: number, fault: string): () => void {
    return after(
      seconds,
      () => void end(new ValvepointError('plugin-fault', `${culprit} ${fault}, and was ended`)),
    );
  }

  function stop(reason: Stop, grace: number): void {
    worker.signal({ type: 'stop', serial, stop: reason });
    stopped = reason;
    reply?.();
    const cause = reason === STOP.time ? `the time cap of ${maxSeconds} s` : 'a request to stop';
    endAfter(grace, `was still in one iteration ${grace} s after ${cause}`);
  }

  function abandon(error: unknown): void {
    if (!current) return;
    current.reject(error);
    current.control = {};
    stop(STOP.request, CANCEL_GRACE_SECONDS);
  }

  function release(): Assignment | undefined {
    const finished = current;
    for (const cleanUp of cleanUps) cleanUp();
    [current, cleanUps, reply] = [undefined, [], undefined];
    return finished;
  }

  function end(error?: unknown): Promise<void> {
    if (ending) return ending;
    ending = worker.kill();
    release()?.reject(error);
    listener.onGone(error);
    return ending;
  }

  function onEvent(event: unknown, weight: number): void {
    unread += weight;
    if (unread >= EVENT_WINDOW / 4) {
      worker.signal({ type: 'read', weight: unread });
      unread = 0;
    }
    try {
      current?.control.onEvent?.(event as never);
    } catch (error) {
      abandon(error);
    }
  }

  function onQuestion(question: unknown): void {
    const once = (answer?: unknown): void => {
      if (reply !== once) return;
      reply = undefined;
      worker.post({ answer, stop: stopped });
    };
    reply = once;
    const answer = current?.control.onQuestion?.(question as never);
    answer?.then(once, (error) => reply === once && abandon(error));
    if (!answer || stopped !== STOP.none) once();
  }

  function onReport(report: Report): void {
    if (ending) return;
    switch (report.type) {
      case 'ready':
        return listener.onFree();
      case 'spent':
        spent = true;
        return;
      case 'event':
        return onEvent(report.event, report.weight);
      case 'question':
        return onQuestion(report.question);
      case 'solving': {
        const { algorithm, timeLimit } = report;
        if (typeof algorithm === 'string') culprit = `algorithm ${quote(algorithm)}`;
        // One task may solve many times.
        cancelOverdue?.();
        if (maxSeconds && timeLimit && timeLimit > 0)
          cancelOverdue = endAfter(
            2 * timeLimit + stopGraceSeconds,
            `ran far past its time limit of ${timeLimit} s`,
          );
        return;
      }
      case 'done': {
        const finished = release();
        if (report.error) finished?.reject(fromPlainError(report.error));
        else finished?.resolve(report.output);
        return spent ? void end() : listener.onFree();
      }
      case 'killed':
        return void end(
          new ValvepointError('unavailable', `the solver's process was killed (${report.signal})`),
        );
      case 'died': {
        const cap = spec.maxMemoryMb ? `; the cap is ${spec.maxMemoryMb} MB` : '';
        return void end(
          report.outOfMemory
            ? new ValvepointError('limit-exceeded', `${culprit} ran out of memory${cap}`)
            : new ValvepointError('plugin-fault', `${culprit} crashed: ${report.reason}`),
        );
      }
    }
  }

  function assign(assignment: Assignment): void {
    const { signal, cancel, onStart } = assignment.control;
    [current, culprit] = [assignment, 'the run'];
    serial = (serial % LARGEST_INT32) + 1;
    stopped = signal?.aborted ? STOP.request : STOP.none;
    try {
      worker.post({ serial, task: assignment.task, stop: stopped });
    } catch (cause) {
      release();
      assignment.reject(new ValvepointError('invalid-input', 'a job must be plain data', { cause }));
      return listener.onFree();
    }
    onAbort(signal, () => stop(STOP.request, stopGraceSeconds));
    onAbort(cancel, () => abandon(cancelledError()));
    if (maxSeconds) after(maxSeconds, () => stop(STOP.time, stopGraceSeconds));
    onStart?.();
  }

  return { assign, end };
}
