import { originIn, snapToEdge, termValue, type Range, type Term } from '@valvepoint/core';
import { STANDING, type LinearProgram, type RowBuilder, type Variable } from '@valvepoint/linear';
import { fleetAt, rangesAt, type Day } from '../day/day.js';
import type { Stretch } from '../day/frame.js';
import { clamp } from '../day/schedule.js';
import { chordSlope } from '../day/terms.js';
import { subdivided, type Chain } from './chain.js';

// A share of the typical price that is charged either side of a fork, so that a store does not charge and discharge at once for nothing.
const FORK_TOLL = 1e-9;

/** A stretch's part of a schedule, as variables. An output is its origin plus one variable for each piece of its chain. */
export class Columns {
  private readonly program: LinearProgram;
  private readonly day: Day;
  private readonly offset: number;
  private readonly toll: number;
  /** Every chain's outputs, one chain after another, and where each starts. The piece after point p of chain i is variable p − i. */
  private readonly points: number[] = [];
  private readonly starts = [0];
  private readonly slopes: number[] = [];
  private readonly others = new Map<number, Variable>();

  constructor(
    program: LinearProgram,
    day: Day,
    stretch: Stretch,
    chainOf: (at: number) => Chain,
    price: number,
  ) {
    this.toll = FORK_TOLL * price;
    this.program = program;
    this.day = day;
    this.offset = stretch.first * day.unitCount;
    for (let at = this.offset; at < stretch.end * day.unitCount; at++) this.addChain(at, chainOf(at));
    for (let at = day.links.flowsAt(stretch.first); at < day.links.flowsAt(stretch.end); at++) this.other(at);
  }

  holds(at: number): boolean {
    return at >= this.offset && at < this.offset + this.starts.length - 1;
  }

  rangeOf(at: number): Range {
    return [this.points[this.starts[at - this.offset]], this.points[this.starts[at - this.offset + 1] - 1]];
  }

  /** The output at which all its pieces are 0. Forks are counted from the start of the chain. */
  originOf(at: number): number {
    const range = this.rangeOf(at);
    return this.day.links.kinks.has(at) ? range[0] : originIn(...range, this.day.power);
  }

  /** The variable for one of the links' own, which is made on first use. */
  other(at: number): Variable {
    const { links, dimension } = this.day;
    if (!this.others.has(at))
      this.others.set(at, this.program.power(links.lower[at - dimension], links.upper[at - dimension]));
    return this.others.get(at)!;
  }

  addOutput(row: RowBuilder, at: number, weight: number): RowBuilder {
    const { starts } = this;
    const index = at - this.offset;
    for (let point = starts[index]; point < starts[index + 1] - 1; point++) row.add(point - index, weight);
    return row.plus(weight * this.originOf(at));
  }

  /** Adds a term of an output, on its chords. */
  addTerm(row: RowBuilder, at: number, term: Term): void {
    const { starts, points } = this;
    const index = at - this.offset;
    for (let point = starts[index]; point < starts[index + 1] - 1; point++)
      row.add(point - index, chordSlope(term, points[point], points[point + 1]));
    row.plus(termValue(term, this.originOf(at)));
  }

  /** Keeps every output out of its zones and to one side of each fork, with binaries. */
  addChoices(): void {
    const { program, day } = this;
    for (let at = this.offset; this.holds(at); at++) {
      const [lowest, highest] = this.rangeOf(at);
      for (const fork of this.forksOf(at)) {
        const passed = program.binary();
        const [below, above] = this.piecesBeside(at, fork);
        program
          .row()
          .addAll(below)
          .add(passed, lowest - fork)
          .atLeast(0);
        program
          .row()
          .addAll(above)
          .add(passed, fork - highest)
          .atMost(0);
      }
      const ranges = rangesAt(day, at);
      if (ranges.length < 2) continue;
      const choices = ranges.map(() => program.binary());
      const beyond = (end: 0 | 1): RowBuilder =>
        choices.reduce(
          (row, choice, range) => row.add(choice, -ranges[range][end]),
          this.addOutput(program.row(), at, 1),
        );
      program.row().addAll(choices).equals(1);
      beyond(0).atLeast(0);
      beyond(1).atMost(0);
    }
  }

  read(values: Float64Array, schedule: Float64Array): void {
    const { day, starts } = this;
    for (let index = 0, at = this.offset; index + 1 < starts.length; index++, at++) {
      let output = this.originOf(at);
      for (let point = starts[index]; point < starts[index + 1] - 1; point++) output += values[point - index];
      schedule[at] = clamp(snapToEdge(fleetAt(day, at), at % day.unitCount, output), this.rangeOf(at));
    }
    const { lower, upper } = day.links;
    for (const [at, variable] of this.others)
      schedule[at] = clamp(values[variable], [lower[at - day.dimension], upper[at - day.dimension]]);
  }

  /** What a solution pays for an output, beyond the cost at its origin. */
  costOf(at: number, values: Float64Array): number {
    const index = at - this.offset;
    let cost = 0;
    for (let piece = this.starts[index] - index; piece < this.starts[index + 1] - 1 - index; piece++)
      cost += this.slopes[piece] * values[piece];
    return cost;
  }

  /** The fork of an output that a solution uses most on both sides at once, and by how many MW. */
  wasteOf(at: number, values: Float64Array): { fork: number; waste: number } | undefined {
    const total = (pieces: Variable[]): number => pieces.reduce((sum, piece) => sum + values[piece], 0);
    let worst: { fork: number; waste: number } | undefined;
    for (const fork of this.forksOf(at)) {
      const [below, above] = this.piecesBeside(at, fork).map(total);
      const waste = Math.min(fork - this.rangeOf(at)[0] - below, above);
      if (waste > (worst?.waste ?? 0)) worst = { fork, waste };
    }
    return worst;
  }

  /** Stands each variable where the schedule is, and makes basic those outputs that were in an earlier program's basis. */
  inherit(earlier: Columns, was: Int32Array, schedule: Float64Array, standings: Int32Array): void {
    const { starts, points } = this;
    for (let index = 0; index + 1 < starts.length; index++) {
      const output = schedule[this.offset + index];
      const pieces = was.subarray(earlier.starts[index] - index, earlier.starts[index + 1] - 1 - index);
      let basics = pieces.reduce((count, standing) => count + Number(standing === STANDING.basic), 0);
      for (let point = starts[index]; point < starts[index + 1] - 1; point++) {
        if (points[point + 1] >= output && basics-- > 0) standings[point - index] = STANDING.basic;
        else if (points[point] + points[point + 1] < 2 * output) standings[point - index] = STANDING.upper;
      }
    }
    for (const [at, variable] of this.others)
      standings[variable] = was[earlier.others.get(at) ?? -1] ?? STANDING.lower;
  }

  private addChain(at: number, chain: Chain): void {
    const kinks = this.day.links.kinks.get(at);
    const { outputs, slopes } = kinks
      ? subdivided(
          chain,
          kinks.map(({ output }) => output),
        )
      : chain;
    const fork = kinks?.find(({ isFork }) => isFork)?.output;
    this.starts.push(this.points.push(...outputs));
    const origin = this.originOf(at);
    slopes.forEach((slope, piece) => {
      const toll = fork === undefined ? 0 : outputs[piece] < fork ? -this.toll : this.toll;
      const zero = clamp(origin, [outputs[piece], outputs[piece + 1]]);
      this.program.power(outputs[piece] - zero, outputs[piece + 1] - zero, slope + toll);
      this.slopes.push(slope);
    });
  }

  private forksOf(at: number): number[] {
    const [lowest, highest] = this.rangeOf(at);
    const kinks = this.day.links.kinks.get(at) ?? [];
    return kinks.flatMap(({ output, isFork }) =>
      isFork && output > lowest && output < highest ? [output] : [],
    );
  }

  private piecesBeside(at: number, fork: number): [below: Variable[], above: Variable[]] {
    const index = at - this.offset;
    const sides: [Variable[], Variable[]] = [[], []];
    for (let point = this.starts[index]; point < this.starts[index + 1] - 1; point++)
      sides[this.points[point] < fork ? 0 : 1].push(point - index);
    return sides;
  }
}
