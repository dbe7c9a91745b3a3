// The linear program of a convex period. Each unit's output is its least, plus one variable for each chord of its curve.
// A chord lies above a convex curve, so whatever the program allows is feasible, and costs no more than it says.
import { termValue, type Term } from '@valvepoint/core';
import { LinearProgram, type Engine, type Variable } from '@valvepoint/linear';
import { missWeight, type ConvexModel, type Exponential, type Piece, type Point } from './model.js';

interface Chord {
  readonly piece: Piece;
  readonly from: number;
  to: number;
  readonly variable: Variable;
}

export interface Vertex extends Point {
  /** One a limit, as in `RowPrice`. */
  readonly prices: Float64Array;
  /** MW by which the worst limit is missed. */
  readonly miss: number;
}

// Shorter than this share of its piece, a chord would be lost in HiGHS's tolerances.
const SHORTEST_CHORD = 1e-9;

export class ChordProgram {
  /** 1 while it minimises the cost, and 0 while it minimises the worst miss. */
  costWeight = 1;
  private readonly model: ConvexModel;
  private readonly program: LinearProgram;
  private readonly typicalPrice: number;
  private readonly chords: Chord[][];
  /** Each unit's terms, with the rows of the program that hold them. */
  private readonly entries: { rows: number[]; terms: Term[] }[];
  private readonly flows: Variable[];
  private readonly miss: Variable;
  private readonly shouldStop: () => boolean;

  constructor(model: ConvexModel, engine: Engine, typicalPrice: number, shouldStop: () => boolean) {
    this.shouldStop = shouldStop;
    const program = new LinearProgram(engine, { price: typicalPrice });
    this.model = model;
    this.program = program;
    this.typicalPrice = typicalPrice;
    this.chords = model.curves.map(() => []);
    this.entries = model.curves.map(() => ({ rows: [], terms: [] }));
    this.flows = model.problem.freeFlows.map(({ min, max }) => program.power(min, max));
    this.miss = program.power(0, 0);
    model.curves.forEach(({ pieces }, unit) => {
      for (const piece of pieces) if (piece.from < piece.to) this.addChord(unit, piece, piece.from, piece.to);
    });
  }

  /** Takes in the model's new limits, and solves from the last basis. Undefined unless it is solved. */
  *solve(): Generator<void, Vertex | undefined, void> {
    const { program, costWeight } = this;
    const { lower, upper, freeFlows } = this.model.problem;
    while (program.rowCount < this.model.limits.length) {
      this.model.problem.checkpoint?.();
      this.addRow(program.rowCount);
    }
    const outcome = yield* program.solve({ degenerate: costWeight === 0, shouldStop: this.shouldStop });
    if (outcome.status !== 'optimal') return undefined;
    const { values, duals } = outcome;
    const outputs = lower.map((least, unit) => {
      let output = least;
      for (const { variable } of this.chords[unit]) output += values[variable];
      return Math.min(Math.max(output, least), upper[unit]);
    });
    const flows = Float64Array.from(freeFlows, ({ min, max }, flow) =>
      Math.min(Math.max(values[this.flows[flow]], min), max),
    );
    const prices = duals.map((dual) => -dual / (costWeight || this.typicalPrice));
    return { outputs, flows, prices, miss: values[this.miss] };
  }

  /** Gives each curved unit a corner at its output. Says whether any was new. */
  split(outputs: Float64Array): boolean {
    const { program } = this;
    const before = program.variableCount;
    this.model.curves.forEach(({ exponentials, curvesInRows }, unit) => {
      const output = outputs[unit];
      const chord = this.chords[unit].find(({ from, to }) => from < output && output < to);
      if (!chord) return;
      const { piece, from, to, variable } = chord;
      if (!curvesInRows && (this.costWeight === 0 || (piece.c === 0 && exponentials.length === 0))) return;
      if (Math.min(output - from, to - output) <= SHORTEST_CHORD * (piece.to - piece.from)) return;
      // A variable's weights cannot change without losing the basis, so one whose weights would is shrunk to nothing.
      chord.to = curvesInRows ? from : output;
      program.setBounds(variable, 0, chord.to - from);
      program.setCost(variable, this.costOf(unit, chord));
      if (curvesInRows) this.addChord(unit, piece, from, output);
      this.addChord(unit, piece, output, to);
    });
    return program.variableCount > before;
  }

  minimiseMiss(): void {
    this.aimAt(0, Infinity);
  }

  minimiseCost(allowedMiss: number): void {
    this.aimAt(1, allowedMiss);
  }

  dispose(): void {
    this.program.dispose();
  }

  private aimAt(costWeight: number, allowedMiss: number): void {
    this.costWeight = costWeight;
    this.program.setBounds(this.miss, 0, allowedMiss);
    this.program.setCost(this.miss, (1 - costWeight) * this.typicalPrice);
    this.chords.forEach((own, unit) => {
      for (const chord of own) this.program.setCost(chord.variable, this.costOf(unit, chord));
    });
  }

  private costOf(unit: number, { piece, from, to }: Omit<Chord, 'variable'>): number {
    let slope = piece.b + piece.c * (from + to);
    for (const part of this.model.curves[unit].exponentials) slope += exponentialChord(part, from, to);
    return this.costWeight * slope;
  }

  private addChord(unit: number, piece: Piece, from: number, to: number): void {
    const variable = this.program.power(0, to - from, this.costOf(unit, { piece, from, to }));
    this.chords[unit].push({ piece, from, to, variable });
    const { rows, terms } = this.entries[unit];
    for (let at = 0; at < rows.length; at++)
      this.program.addTerm(rows[at], variable, termChord(terms[at], from, to));
  }

  private addRow(index: number): void {
    const limit = this.model.limits[index];
    const { row, min, max } = limit;
    const { lower } = this.model.problem;
    const sum = this.program.row().plus(row.constant);
    for (const term of row.terms) {
      sum.plus(termValue(term, lower[term.unit]));
      for (const { from, to, variable } of this.chords[term.unit])
        if (from < to) sum.add(variable, termChord(term, from, to));
      this.entries[term.unit].rows.push(index);
      this.entries[term.unit].terms.push(term);
    }
    for (const { flow, weight } of row.flows) sum.add(this.flows[flow], weight);
    sum.add(this.miss, (max < Infinity ? -1 : 1) * missWeight(limit)).between(min, max);
  }
}

/** The slope of a term's chord between two outputs that have no kink between them. */
function termChord(term: Term, from: number, to: number): number {
  const slope = term.b + term.c * (from + to) + (from >= term.kink ? term.bend : 0);
  return term.scale === 0 ? slope : slope + exponentialChord(term, from, to);
}

function exponentialChord({ scale, rate }: Exponential, from: number, to: number): number {
  return scale * Math.exp(rate * from) * (to > from ? Math.expm1(rate * (to - from)) / (to - from) : rate);
}
