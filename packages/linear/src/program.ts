import { noteAbort, releaseIfLarge, type Engine } from './engine.js';
import { Mirror } from './mirror.js';
import { undecided, type Basis, type Outcome, type SolveOptions } from './outcome.js';
import { RowBuilder } from './row-builder.js';
import { attempt } from './run.js';
import type { Typical } from './scaling.js';
import { Tableau, type Kind, type Row, type Variable } from './tableau.js';

/** A sparse program that minimises its cost. HiGHS keeps a copy between solves, so call `dispose` in a `finally`. */
export class LinearProgram {
  /** Effort over all solves so far. */
  pivots = 0;
  nodes = 0;
  private readonly engine: Engine;
  private readonly typical: Typical;
  private readonly tableau = new Tableau();
  private mirror: Mirror | undefined;
  private needsFarLimits = false;

  constructor(engine: Engine, typical: Typical = {}) {
    this.engine = engine;
    this.typical = typical;
  }

  get variableCount(): number {
    return this.tableau.costs.length;
  }

  get rowCount(): number {
    return this.tableau.rowLower.length;
  }

  /** A variable in the unit of power, or in one that scales with it, such as energy. */
  power(lower: number, upper: number, cost = 0): Variable {
    return this.variable('power', lower, upper, cost);
  }

  /** A variable in the currency, such as a cost that rows hold above its tangents. */
  money(lower: number, upper: number, cost = 1): Variable {
    return this.variable('money', lower, upper, cost);
  }

  /** A continuous variable without a unit, such as a share. */
  number(lower: number, upper: number, cost = 0): Variable {
    return this.variable('number', lower, upper, cost);
  }

  integer(lower: number, upper: number, cost = 0): Variable {
    return this.variable('integer', lower, upper, cost);
  }

  binary(cost = 0): Variable {
    return this.integer(0, 1, cost);
  }

  /** Opens a row: `program.row().add(output).add(running, -pmax).atMost(0)`. */
  row(): RowBuilder {
    return new RowBuilder(this.tableau);
  }

  /** Puts a variable into a row that is closed. The basis is kept unless both were there at the last solve. */
  addTerm(row: Row, variable: Variable, weight: number): void {
    if (this.mirror?.holds(row, variable)) this.dispose();
    this.tableau.addTerm(row, variable, weight);
  }

  /** Lets a row be missed at a price. Returns the powers, each `weight` in the row's sum, by which it falls short and runs over. */
  soften(row: Row, penalty: number, weight = 1): { short: Variable; over: Variable } {
    const [short, over] = [this.power(0, Infinity, penalty), this.power(0, Infinity, penalty)];
    this.addTerm(row, short, weight);
    this.addTerm(row, over, -weight);
    return { short, over };
  }

  addFixedCost(cost: number): void {
    this.tableau.fixedCost += cost;
  }

  setCost(variable: Variable, cost: number): void {
    this.tableau.costs[variable] = cost;
    this.mirror?.changedVariables.add(variable);
  }

  setBounds(variable: Variable, lower: number, upper: number): void {
    this.tableau.lower[variable] = lower;
    this.tableau.upper[variable] = upper;
    this.mirror?.changedVariables.add(variable);
  }

  /** The limits are on the row's variables alone, without any constant that it was built with. */
  setLimits(row: Row, lower: number, upper: number): void {
    this.tableau.rowLower[row] = lower;
    this.tableau.rowUpper[row] = upper;
    this.mirror?.changedRows.add(row);
  }

  /** Solves from the last basis, if there is one, and yields between bursts. It never throws. */
  *solve(options: SolveOptions = {}): Generator<void, Outcome, void> {
    const { engine, tableau } = this;
    // HiGHS has a status of its own for a program without variables, whatever its rows say.
    if (this.variableCount === 0) this.number(0, 0);
    const branching = !options.relaxed && tableau.kinds.includes('integer');
    const count = (pivots: number, nodes: number): void => {
      this.pivots += Math.max(0, pivots);
      this.nodes += Math.max(0, nodes);
    };
    let reason = 'HiGHS met numerical trouble';
    for (let tries = 0; tries < 2 && !engine.broken; tries++) {
      try {
        const mirror = (this.mirror ??= new Mirror(engine.highs, tableau, this.typical, this.needsFarLimits));
        const outcome = yield* attempt({
          highs: engine.highs,
          mirror,
          options,
          branching,
          careful: tries > 0,
          count,
        });
        if (
          mirror.isRelaxed &&
          (!outcome ||
            outcome.status === 'unbounded' ||
            ('values' in outcome && mirror.passesFarLimit(outcome.values)))
        ) {
          this.needsFarLimits = true;
          tries--;
        } else if (outcome) return outcome;
      } catch (error) {
        reason = `HiGHS failed: ${error instanceof Error ? error.message : String(error)}`;
        noteAbort(engine, error);
      }
      this.dispose();
    }
    return undecided(engine.failure ?? reason);
  }

  /** As `solve`, without pausing. */
  solveNow(options?: SolveOptions): Outcome {
    for (const bursts = this.solve(options); ;) {
      const burst = bursts.next();
      if (burst.done) return burst.value;
    }
  }

  /** Solves, and frees HiGHS's copy even if the caller stops between bursts. */
  *solveOnce(options?: SolveOptions): Generator<void, Outcome, void> {
    try {
      return yield* this.solve(options);
    } finally {
      this.dispose();
    }
  }

  /** The basis of the last solve, if it was by the simplex method and nothing has been added since. */
  basis(): Basis | undefined {
    try {
      const basis = this.mirror?.model.getBasis();
      return basis && { variables: basis.colStatus, rows: basis.rowStatus };
    } catch {
      return undefined;
    }
  }

  /** Frees HiGHS's copy. The program can still be changed and solved, from no basis. */
  dispose(): void {
    if (!this.engine.broken) this.mirror?.model.dispose();
    this.mirror = undefined;
    releaseIfLarge(this.engine);
  }

  private variable(kind: Kind, lower: number, upper: number, cost: number): Variable {
    const { tableau } = this;
    tableau.kinds.push(kind);
    tableau.lower.push(lower);
    tableau.upper.push(upper);
    return tableau.costs.push(cost) - 1;
  }
}
