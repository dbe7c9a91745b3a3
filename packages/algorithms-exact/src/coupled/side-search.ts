import type { CoupledPeriod } from '../rows/coupled-period.js';
import { fixAllBut } from '../rows/fixed-units.js';
import { DEFAULT_MEMORY_MB, OptimumSearch, type SearchSettings } from '../search.js';
import type { CoupledRelaxation } from './coupled-relaxation.js';

// In unit minimisations. Without rows, several take the time of one in the tree.
const HEAD_START = 100_000;
const COST_WITHOUT_ROWS = 0.3;
const WORK_PER_FREE_UNIT = 15_000;
const FEWEST_FREE = 24;
const GROWTH = 1.4;
// Units are ranked by the first of these doubling allowances that leaves them a choice, the least as a share of the gap.
const ALLOWANCES = 14;
const LEAST_ALLOWANCE = 1 / 32;

/** Yields the work of each step. */
type Steps = Generator<number, void, void>;

/** A search of a part of the fleet. */
interface PartSearch {
  readonly cost: number;
  readonly work: number;
  readonly dispatch: Float64Array;
  readonly flows: Float64Array;
  run(): Generator<void, void, void>;
}

/** A second search, which takes turns with a tree that has turned out to be long and offers it dispatches. */
export class SideSearch {
  lowerBound = -Infinity;
  private readonly period: CoupledPeriod;
  private readonly settings: SearchSettings;
  private readonly relaxation: CoupledRelaxation;
  private steps: Steps | undefined;
  private work: number;

  constructor(period: CoupledPeriod, settings: SearchSettings, relaxation: CoupledRelaxation) {
    this.period = period;
    this.settings = { ...settings, memoryMB: (settings.memoryMB ?? DEFAULT_MEMORY_MB) / 2 };
    this.relaxation = relaxation;
    this.work = relaxation.work + HEAD_START;
  }

  /** Where no row has a price, the rows may not matter at all, and without them there are stronger methods for like units. */
  leaveRowsOut(): void {
    this.steps = this.withoutRows();
  }

  /** In a large fleet most units have one clear choice. With those fixed, a node costs a fraction as much. */
  freeFewUnits(start: (period: CoupledPeriod, settings: SearchSettings) => PartSearch): void {
    this.steps = this.amongFew(start);
  }

  /** Catches up with the tree, and returns the work that took. */
  takeTurn(): number {
    const before = this.work;
    while (this.steps && this.work < this.relaxation.work) {
      const next = this.steps.next();
      if (next.done) this.steps = undefined;
      else this.work += next.value;
    }
    return this.work - before;
  }

  private *withoutRows(): Steps {
    const search = new OptimumSearch(this.period, this.settings);
    let [offered, counted] = [Infinity, 0];
    for (const steps = search.run(); !steps.next().done;) {
      if (search.cost < offered) this.relaxation.offer(search.dispatch);
      this.lowerBound = search.lowerBound;
      yield COST_WITHOUT_ROWS * (search.work - counted);
      [offered, counted] = [search.cost, search.work];
    }
  }

  private *amongFew(start: (period: CoupledPeriod, settings: SearchSettings) => PartSearch): Steps {
    const { period, relaxation, settings } = this;
    if (period.fleet.unitCount < 3 * FEWEST_FREE) return;
    const { point, ranked, tolerance } = this.rankUnits();
    const { unitCount } = period.fleet;
    for (let count = FEWEST_FREE; count <= unitCount / 2; count = Math.ceil(count * GROWTH)) {
      const free = ranked.slice(0, count).sort((left, right) => left - right);
      const few = fixAllBut({ ...period, rows: relaxation.relaxed.table.rows }, free, point);
      const share = free.reduce(
        (sum, unit) => sum + Math.abs(relaxation.relaxed.dual.columns.costOf(unit, point[unit])),
        0,
      );
      const search = start(few, {
        ...settings,
        gap: Math.min(settings.gap * unitCount, tolerance / (4 * share + tolerance)),
      });
      let [offered, counted] = [Infinity, 0];
      for (const steps = search.run(); counted < WORK_PER_FREE_UNIT * count && !steps.next().done;) {
        if (search.cost < offered) {
          const found = point.slice();
          free.forEach((unit, index) => (found[unit] = search.dispatch[index]));
          found.set(search.flows, unitCount);
          relaxation.offer(found);
        }
        yield search.work - counted;
        [offered, counted] = [search.cost, search.work];
      }
    }
  }

  /** Each unit's response at the root's prices, and the units in the order of how little it costs them to move. */
  private rankUnits(): { point: Float64Array; ranked: number[]; tolerance: number } {
    const { relaxation } = this;
    const { box, narrow, incumbent } = relaxation;
    const { dual, trimmer, instance } = relaxation.relaxed;
    box.lower.set(instance.box.lower);
    box.upper.set(instance.box.upper);
    dual.cutoff = Infinity;
    dual.maximise(false, () => false);
    const tolerance = incumbent.toleranceAt(dual.value);
    const ranks = new Float64Array(instance.unitCount).fill(ALLOWANCES);
    for (let rank = ALLOWANCES - 1; rank >= 0; rank--) {
      trimmer.allowance = LEAST_ALLOWANCE * tolerance * 2 ** rank;
      ranks.forEach((last, unit) => {
        if (last > rank + 1) return;
        trimmer.trim(unit);
        if (box.upper[unit] - box.lower[unit] > narrow[unit]) ranks[unit] = rank;
      });
    }
    ranks.forEach((_, unit) => dual.master.vertex.memberCount[unit] > 0 && (ranks[unit] = -1));
    const point = dual.mixture.slice();
    point.set(dual.responder.output);
    return { point, ranked: [...ranks.keys()].sort((left, right) => ranks[left] - ranks[right]), tolerance };
  }
}
