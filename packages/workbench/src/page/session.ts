import { messageOf, type Progress, type SolveSettings } from '@valvepoint/core';
import { proxy } from 'comlink';
import type { Data, Download, DownloadKind, Input, Options, Outcome, Reading, Typed } from '../protocol.js';
import { createLane } from './lane.js';
import { withoutOvertaken, type Figures } from './overtaken.js';
import { isOutdated, resultOf, type Answer, type Run, type State } from './state.js';
import type { Workers } from './workers.js';

/** Keeps the results in step with the input. */
export class Session {
  state: State = {};
  onChange: (state: State) => void = () => {};
  private readonly solving = createLane((error) => this.fail(error));
  private readonly painting = createLane((error) => this.fail(error));
  /** What the solver holds. */
  private loaded: Data | undefined;
  /** The typed figures as the data last changed, and its own figures before that. */
  private before: Partial<Figures> = {};
  private byDefault: Answer | undefined;
  /** A stop may be asked for while the input is still being read. */
  private isStopAsked = false;
  private commitDraft: (() => void) | undefined;
  private filesOpening = 0;
  private waiting: (() => void)[] = [];

  constructor(readonly workers: Workers) {}

  open(file: Data['file'], isPasted?: boolean): void {
    this.halt();
    [this.state, this.before, this.commitDraft] = [{}, {}, undefined];
    this.ask({ input: { data: { file, isPasted, edits: [], options: {}, sideFiles: {} }, typed: {} } });
  }

  /** `change` is given the data as it is now, which may be newer than what was last drawn. */
  changeData(change: (data: Data) => Partial<Data>): void {
    const { data, typed } = this.state.run!.input;
    const changed = { ...data, ...change(data) };
    // A network brings loads of its own, such as shunts, which are no edit of the demand.
    const isEdit = changed.options.network === data.options.network;
    this.before = { typed, own: isEdit ? this.before.own : undefined };
    this.ask({ input: { data: changed, typed } });
  }

  setOptions(changes: Options): void {
    this.changeData(({ options }) => ({ options: { ...options, ...changes } }));
  }

  type(changes: Typed): void {
    const { data, typed } = this.state.run!.input;
    this.ask({ input: { data, typed: { ...typed, ...changes } } });
  }

  /** Says that a field shows text which is not in force until `commit`; or, without it, that none does. */
  draft(commit?: () => void): void {
    this.commitDraft = commit;
    this.set({});
  }

  /** Reads a chosen file. Until `use` has had it, the results are outdated. */
  async receive(file: File, use: (file: { name: string; bytes: Uint8Array }) => void): Promise<void> {
    this.filesOpening++;
    this.set({});
    try {
      use({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    } catch (error) {
      this.fail(error);
    }
    this.filesOpening--;
    this.set({});
  }

  /** Runs another algorithm on the input as it is shown, once the default algorithm has ended. */
  run(settings: SolveSettings): void {
    this.commitDraft?.();
    this.ask({ input: this.state.run!.input, settings });
  }

  dismissTrial(): void {
    this.ask({ input: this.state.run!.input });
  }

  stop(): void {
    this.isStopAsked = true;
    void this.workers.solver.stop();
  }

  /** A file of the input as it is shown, which waits for its solve. None if that ends without a result. */
  async download(kind: DownloadKind): Promise<Download | undefined> {
    this.commitDraft?.();
    const { file } = this.state.run!.input.data;
    while (this.isOpen(file) && (!this.state.answer || isOutdated(this.state, this.state.answer)))
      await new Promise<void>((resume) => this.waiting.push(resume));
    const outcome = this.isOpen(file) ? this.state.answer?.outcome : undefined;
    return outcome && outcome.error === undefined
      ? this.workers.painter.download(kind, outcome.report)
      : undefined;
  }

  fail(error: unknown): void {
    this.set({ failure: messageOf(error) });
  }

  private ask(run: Run): void {
    if (run.input !== this.state.run?.input) this.halt();
    this.isStopAsked = false;
    this.set({ run, failure: undefined });
    this.solving(() =>
      this.work(run).catch((error) =>
        this.show({ run, reading: {}, outcome: { error: `Valvepoint failed: ${messageOf(error)}` } }),
      ),
    );
  }

  /** Ends a long solve. A quick one is left to finish, so that figures keep appearing while a slider moves. */
  private halt(): void {
    if (this.state.progress) void this.workers.solver.stop();
    this.state = { ...this.state, progress: undefined };
  }

  private async work(run: Run): Promise<void> {
    const { input, settings } = run;
    if (this.byDefault?.run.input !== input) {
      this.byDefault = undefined;
      const reading = await this.read(input);
      if (!reading) return;
      const isWanted = (): boolean => this.state.run?.input === input;
      const outcome = reading.outline?.hasDemand ? await this.solve({}, isWanted) : undefined;
      if (!isWanted() && resultOf(outcome)?.stoppedBy === 'request') return;
      this.byDefault = { run, reading, outcome };
    }
    const { reading, outcome } = this.byDefault;
    if (!settings || !outcome) return this.show({ run, reading, outcome });
    const isWanted = (): boolean => this.state.run === run;
    if (!isWanted()) return;
    const tried = await this.solve(settings, isWanted);
    if (isWanted()) this.show({ run, reading, outcome: tried, best: resultOf(outcome) });
  }

  /** None if the input has been replaced meanwhile by one with other data. */
  private async read({ data, typed }: Input): Promise<Reading | undefined> {
    if (this.loaded !== data) {
      this.loaded = undefined;
      const own = await this.workers.solver.load(data);
      this.loaded = data;
      if (this.state.run?.input.data !== data) return undefined;
      if (own && this.dropOvertaken(own)) return undefined;
    }
    const reading = await this.workers.solver.read(typed);
    if (!this.isOpen(data.file)) return undefined;
    this.set({ reading, outline: reading.outline ?? this.state.outline });
    return reading;
  }

  /** Takes in the data's own figures, and says whether they have replaced any typed one. */
  private dropOvertaken(own: Figures['own']): boolean {
    const { input, settings } = this.state.run!;
    const { typed: earlier = {}, own: earlierOwn = own } = this.before;
    const typed = withoutOvertaken({ typed: earlier, own: earlierOwn }, { typed: input.typed, own });
    this.before = { own };
    this.set({ own });
    const hasDropped = Object.entries(typed).some(
      ([key, figure]) => JSON.stringify(figure) !== JSON.stringify(input.typed[key as keyof Typed]),
    );
    if (hasDropped) this.ask({ input: { ...input, typed }, settings });
    return hasDropped;
  }

  private solve(settings: SolveSettings, isWanted: () => boolean): Promise<Outcome> {
    let hasEnded = false;
    const best = resultOf(this.byDefault?.outcome);
    const onProgress = (history: readonly Progress[]): void => {
      if (hasEnded) return;
      if (!isWanted() || this.isStopAsked) return void this.workers.solver.stop();
      // The figures of another run must not stand beside this one's.
      this.set({ progress: history.at(-1), answer: undefined });
      this.draw(this.state.run!, () => this.workers.painter.course(history, best));
    };
    return this.workers.solver.solve(settings, proxy(onProgress)).finally(() => {
      hasEnded = true;
      if (isWanted()) this.isStopAsked = false;
    });
  }

  private show(answer: Answer): void {
    const { run, reading, outcome, best } = answer;
    if (!this.isOpen(run.input.data.file)) return;
    const report = outcome?.error === undefined ? outcome?.report : undefined;
    this.set({ answer, reading, progress: undefined, ...(!report && { charts: undefined }) });
    this.draw(run, async () => (report ? this.workers.painter.charts(report, best) : ''));
  }

  private draw(run: Run, paint: () => Promise<string>): void {
    this.painting(async () => {
      const markup = await paint();
      if (this.isOpen(run.input.data.file)) this.set({ charts: { run, markup } });
    });
  }

  private isOpen(file: Data['file']): boolean {
    return this.state.run?.input.data.file === file;
  }

  private set(changes: Partial<State>): void {
    const { run } = { ...this.state, ...changes };
    const isChanging = this.commitDraft !== undefined || this.filesOpening > 0;
    const isQueued = run?.settings !== undefined && this.byDefault?.run.input !== run.input;
    this.state = { ...this.state, ...changes, isChanging, isQueued };
    this.onChange(this.state);
    for (const resume of this.waiting.splice(0)) resume();
  }
}
