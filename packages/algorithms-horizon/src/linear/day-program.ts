import { SNAP_MW } from '@valvepoint/core';
import {
  LinearProgram,
  STANDING,
  type Basis,
  type Row,
  type Solution,
  type SolveOptions,
} from '@valvepoint/linear';
import type { Multipliers } from '../bound/multipliers.js';
import type { Day } from '../day/day.js';
import type { Stretch } from '../day/frame.js';
import { linkValue, type Link } from '../day/link.js';
import type { Task, Workshop } from '../workshop.js';
import type { Chain } from './chain.js';
import { Columns } from './columns.js';
import { addHandover, balanceRows, linkRows, rampRows, type Sheet } from './formulation.js';

/** What a row stands for: a link, the ramp into the output at a place, or with −1 − hour that hour's balance. */
export type Subject = Link | number;

/** The cost of missing a row by 1 MW; Infinity keeps it hard. */
export type Penalty = (hour: number, kind: 'balance' | 'ramp' | 'link') => number;

export interface Layout {
  chainOf(at: number): Chain;
  /** The cost of one MW that the program is scaled by. */
  readonly price: number;
  /** Whether the stretch follows on from the schedule's earlier hours, or is free of them. */
  readonly follows: boolean;
  /** Brackets losses and curved terms, so that no schedule is shut out. Otherwise they are taken on tangents and chords. */
  readonly brackets?: boolean;
  /** Whether later hours have yet to be planned, and need their share of the stored energy. */
  readonly handsOver?: boolean;
  /** The ramps and links to start with, which grows by those found broken. Without it, all are there from the start. */
  readonly watched?: Set<Subject>;
}

/** The linear program of some hours, laid out around a schedule. Call `program.dispose` when done. */
export class DayProgram implements Sheet {
  readonly program: LinearProgram;
  readonly columns: Columns;
  /** By how many MW in all the last solution missed its rows. */
  missed = 0;
  private readonly workshop: Workshop;
  readonly day: Day;
  readonly stretch: Stretch;
  readonly schedule: Float64Array;
  private readonly layout: Layout;
  private readonly rows = new Map<Subject, Row[]>();
  private readonly slacks: number[] = [];
  private penalty: Penalty | undefined;

  constructor(workshop: Workshop, schedule: Float64Array, stretch: Stretch, layout: Layout) {
    this.workshop = workshop;
    this.day = workshop.day;
    this.stretch = stretch;
    this.schedule = schedule;
    this.layout = layout;
    this.program = new LinearProgram(workshop.engine!, { power: this.day.power, price: layout.price });
    this.columns = new Columns(
      this.program,
      this.day,
      stretch,
      layout.chainOf,
      layout.brackets ? 0 : layout.price,
    );
    for (let hour = stretch.first; hour < stretch.end; hour++)
      this.record(-1 - hour, balanceRows(this, hour, layout.brackets ? workshop.curvature : undefined));
    const { watched } = layout;
    if (layout.handsOver) addHandover(this);
    this.addRows(
      (subject) =>
        !watched || watched.has(subject) || (typeof subject !== 'number' && subject.min === subject.max),
    );
  }

  /** Lets every row be missed at a price, those still to come as well. */
  soften(penalty: Penalty): void {
    this.penalty = penalty;
    for (const [subject, rows] of this.rows) this.softenRows(subject, rows);
  }

  /**
   * Solves until no ramp or link is broken that the program lacks, and writes the solution to the schedule.
   * If there is none, it is softened by `fallback` and solved again.
   */
  *solve(options: SolveOptions, fallback?: Penalty): Task<Solution | undefined> {
    const { day, schedule, stretch } = this;
    for (let { basis } = options; ; basis = undefined) {
      const outcome = yield* this.program.solve({ ...options, basis, shouldStop: this.workshop.shouldStop });
      if (outcome.status !== 'optimal' && outcome.status !== 'feasible') {
        if (!fallback || this.penalty) return undefined;
        this.soften(fallback);
        continue;
      }
      this.columns.read(outcome.values, schedule);
      this.missed = this.slacks.reduce((sum, slack) => sum + outcome.values[slack], 0);
      for (let hour = stretch.first; hour < stretch.end; hour++) day.links.learn(schedule, hour);
      const solved = schedule.slice(day.dimension);
      day.links.derive(schedule, stretch);
      if (!this.addRows((subject) => this.isBroken(subject, solved))) return outcome;
      yield;
    }
  }

  /** Writes the stretch's multipliers, and each hour's price. */
  readDuals({ duals }: Solution, { ramps, links }: Multipliers, prices: Float64Array): void {
    const { day, stretch } = this;
    ramps.fill(0, stretch.first * day.unitCount, stretch.end * day.unitCount);
    for (const link of links.keys())
      if (link.last >= stretch.first && link.last < stretch.end) links.delete(link);
    for (const [subject, [row]] of this.rows) {
      if (typeof subject !== 'number') links.set(subject, -duals[row]);
      else if (subject >= 0) ramps[subject] = -duals[row];
      else prices[-1 - subject] = duals[row];
    }
  }

  /** A start for the simplex method, from the basis of an earlier program of the same stretch. */
  inherit(earlier: DayProgram, was: Basis): Basis {
    const variables = new Int32Array(this.program.variableCount);
    const rows = new Int32Array(this.program.rowCount).fill(STANDING.basic);
    this.columns.inherit(earlier.columns, was.variables, this.schedule, variables);
    for (const [subject, [row]] of this.rows)
      rows[row] = was.rows[earlier.rows.get(subject)?.[0] ?? -1] ?? STANDING.basic;
    return { variables, rows };
  }

  /** Adds the chosen ones of the ramps and links that it lacks, and says whether there were any. */
  private addRows(isChosen: (subject: Subject) => boolean): boolean {
    const { day, stretch, layout, rows } = this;
    const [before, earliest] = [rows.size, layout.follows ? 0 : stretch.first];
    for (let hour = stretch.first; hour < stretch.end; hour++) {
      day.problem.checkpoint?.();
      for (let at = hour * day.unitCount; hour > earliest && at < (hour + 1) * day.unitCount; at++)
        if (isChosen(at) && !rows.has(at)) this.record(at, rampRows(this, at));
      for (const link of day.links.byHour[hour]) {
        if (link.first < earliest || !isChosen(link)) continue;
        for (const own of [link, ...link.supports])
          if (!rows.has(own) && (own === link || isChosen(own)))
            this.record(own, linkRows(this, own, layout.brackets));
      }
    }
    return rows.size > before;
  }

  /** `solved` has the links' variables as the program left them. */
  private isBroken(subject: Subject, solved: Float64Array): boolean {
    const { day, schedule } = this;
    if (typeof subject === 'number') {
      const { rampUp, rampDown } = day.fleets[Math.floor(subject / day.unitCount)];
      const rise = schedule[subject] - schedule[subject - day.unitCount];
      return (
        rise > rampUp[subject % day.unitCount] + SNAP_MW ||
        -rise > rampDown[subject % day.unitCount] + SNAP_MW
      );
    }
    if (subject.sets === undefined)
      return Math.abs(day.links.excess(subject, schedule)) > SNAP_MW * subject.scale;
    return (
      linkValue(subject, schedule) + schedule[subject.sets] - solved[subject.sets - day.dimension] >
      subject.max + SNAP_MW
    );
  }

  private record(subject: Subject, rows: Row[]): void {
    if (rows.length === 0) return;
    this.rows.set(subject, rows);
    this.layout.watched?.add(subject);
    this.softenRows(subject, rows);
  }

  private softenRows(subject: Subject, rows: readonly Row[]): void {
    const { penalty, program, day } = this;
    if (!penalty) return;
    const isLink = typeof subject !== 'number';
    // A support can always be kept, by its own variable.
    if (isLink && subject.sets !== undefined && subject.min < subject.max) return;
    const price = isLink
      ? penalty(subject.last, 'link')
      : subject < 0
        ? penalty(-1 - subject, 'balance')
        : penalty(Math.floor(subject / day.unitCount), 'ramp');
    for (const row of price < Infinity ? rows : []) {
      const { short, over } = program.soften(row, price, isLink ? subject.scale : 1);
      this.slacks.push(short, over);
    }
  }
}
