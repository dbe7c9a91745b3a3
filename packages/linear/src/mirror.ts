import type { Highs, Model } from 'highs';
import type { Solution } from './outcome.js';
import { Scaling, type Typical } from './scaling.js';
import type { Row, Tableau, Variable } from './tableau.js';

// The simplex method rests a variable at a limit, and at one of some thousand times the typical power its rows lose
// digits that they need. Such a limit seldom binds, so the program is first solved without it.
const FAR = 1e5;

/** The scaled copy of a program that HiGHS holds, and with it the last basis. Any method may throw. */
export class Mirror {
  readonly model: Model;
  readonly scaling: Scaling;
  readonly changedVariables = new Set<Variable>();
  readonly changedRows = new Set<Row>();
  /** Whether any limit was left out. */
  isRelaxed = false;
  private readonly highs: Highs;
  private readonly tableau: Tableau;
  /** Scaled limits beyond this are left out. */
  private readonly far: number;
  private variableCount = 0;
  private rowCount = 0;
  private termCount = 0;

  constructor(highs: Highs, tableau: Tableau, typical: Typical, withFarLimits: boolean) {
    this.far = withFarLimits ? Infinity : FAR;
    this.highs = highs;
    this.tableau = tableau;
    this.scaling = new Scaling(tableau, typical);
    this.model = highs.createModel();
  }

  /** Passes on whatever was added or changed since the last call. */
  update(): void {
    const { model, tableau } = this;
    this.passChanges();
    if (tableau.costs.length > this.variableCount) this.passVariables();
    if (tableau.rowLower.length > this.rowCount) this.passRows();
    model.changeObjectiveOffset(tableau.fixedCost / this.scaling.money);
    this.termCount = tableau.termCount;
  }

  holds(row: Row, variable: Variable): boolean {
    return row < this.rowCount && variable < this.variableCount;
  }

  startFrom(start: ArrayLike<number>): void {
    const indices = span(0, this.variableCount).filter((variable) => Number.isFinite(start[variable]));
    const values = Float64Array.from(indices, (variable) => start[variable] / this.scaling.of(variable));
    this.model.setSolution(
      indices.length === this.variableCount ? { colValue: values } : { indices, values },
    );
  }

  read(proven: boolean, scaledBound: number | undefined): Solution {
    const { scaling, tableau } = this;
    const { colValue: values, colDual: reducedCosts, rowDual: duals } = this.model.getSolution();
    let objective = tableau.fixedCost;
    /** What the capped costs leave out of the objective: at least, and at these values. */
    let [leastHidden, hidden] = [0, 0];
    for (let variable = 0; variable < values.length; variable++) {
      const scale = scaling.of(variable);
      const value = (values[variable] *= scale);
      reducedCosts[variable] *= scaling.money / scale;
      objective += tableau.costs[variable] * value;
      if (!scaling.isCapped(variable)) continue;
      const excess = tableau.costs[variable] - (scaling.costOf(variable) * scaling.money) / scale;
      leastHidden += excess * (excess > 0 ? tableau.lower : tableau.upper)[variable];
      hidden += excess * value;
    }
    for (let row = 0; row < duals.length; row++) duals[row] *= scaling.money / scaling.rows[row];
    const bound =
      (scaledBound === undefined ? objective - hidden : scaledBound * scaling.money) + leastHidden;
    const status = proven && hidden <= leastHidden ? 'optimal' : 'feasible';
    return { status, objective, bound, values, duals, reducedCosts };
  }

  /** Whether values lie beyond a limit that was left out. */
  passesFarLimit(values: Float64Array): boolean {
    const { lower, upper } = this.tableau;
    const far = this.far * this.scaling.power;
    return values.some((value, at) => value > Math.max(far, upper[at]) || value < Math.min(-far, lower[at]));
  }

  readRay(): Float64Array | undefined {
    return this.model.getDualRay()?.values.map((weight, row) => weight / this.scaling.rows[row]);
  }

  private passChanges(): void {
    const variables = drain(this.changedVariables, this.variableCount);
    if (variables.length > 0) {
      const { cost, lower, upper } = this.figuresOf(variables);
      this.model.changeColsCost({ kind: 'set', indices: variables }, cost);
      this.model.changeColsBounds({ kind: 'set', indices: variables }, lower, upper);
    }
    const rows = drain(this.changedRows, this.rowCount);
    if (rows.length > 0) {
      const { lower, upper } = this.limitsOf(rows);
      this.model.changeRowsBounds({ kind: 'set', indices: rows }, lower, upper);
    }
  }

  private passVariables(): void {
    const { tableau, rowCount, variableCount: first } = this;
    const variables = span(first, tableau.costs.length);
    const terms = tableau.newColumns(this.termCount, rowCount, first);
    this.scaling.scaleColumns(terms, first);
    const matrix = { format: 'csc', numRows: rowCount, numCols: variables.length, ...terms } as const;
    this.model.addCols({ ...this.figuresOf(variables), matrix });
    const integers = variables.filter((variable) => tableau.kinds[variable] === 'integer');
    const types = new Int32Array(integers.length).fill(this.highs.constants.variableType.integer);
    if (integers.length > 0) this.model.changeColsIntegrality({ kind: 'set', indices: integers }, types);
    this.variableCount = tableau.costs.length;
  }

  private passRows(): void {
    const rows = span(this.rowCount, this.tableau.rowLower.length);
    const terms = this.tableau.newRows(this.termCount, this.rowCount);
    this.scaling.scaleRows(terms);
    const matrix = { format: 'csr', numRows: rows.length, numCols: this.variableCount, ...terms } as const;
    this.model.addRows({ ...this.limitsOf(rows), matrix });
    this.rowCount += rows.length;
  }

  private figuresOf(variables: Int32Array): Record<'cost' | 'lower' | 'upper', Float64Array> {
    const { scaling, tableau } = this;
    return {
      cost: figures(variables, (variable) => scaling.costOf(variable)),
      lower: figures(variables, (variable) => this.limitOf(variable, tableau.lower[variable], -1)),
      upper: figures(variables, (variable) => this.limitOf(variable, tableau.upper[variable], 1)),
    };
  }

  private limitOf(variable: Variable, limit: number, side: number): number {
    const scaled = limit / this.scaling.of(variable);
    if (this.tableau.kinds[variable] !== 'power' || !(side * scaled > this.far)) return scaled;
    this.isRelaxed ||= Number.isFinite(limit);
    return side * Infinity;
  }

  private limitsOf(rows: Int32Array): Record<'lower' | 'upper', Float64Array> {
    const { scaling, tableau } = this;
    return {
      lower: figures(rows, (row) => tableau.rowLower[row] / scaling.rows[row]),
      upper: figures(rows, (row) => tableau.rowUpper[row] / scaling.rows[row]),
    };
  }
}

function span(first: number, end: number): Int32Array {
  return new Int32Array(end - first).map((_, at) => first + at);
}

function figures(places: Int32Array, figureOf: (place: number) => number): Float64Array {
  return new Float64Array(places.length).map((_, at) => figureOf(places[at]));
}

/** Empties a set, and returns its members below `end` in rising order. */
function drain(changed: Set<number>, end: number): Int32Array {
  const places = Int32Array.from(changed).filter((place) => place < end);
  changed.clear();
  return places.sort();
}
