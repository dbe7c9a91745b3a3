import type { Range } from './ranges.js';

/** Loss in MW is PᵀQP + linearᵀP + constant. */
export interface LossModel {
  /** Q: the symmetric part of B in 1/MW, row by row. */
  readonly quadratic: Float64Array;
  readonly linear: Float64Array;
  readonly constant: number;
}

/** Unit i's cost also has scale·exp(rate·P) for each of the places start[i] up to start[i + 1]. */
export interface Exponentials {
  readonly start: Int32Array;
  readonly scale: Float64Array;
  readonly rate: Float64Array;
}

/**
 * A case's units as flat arrays, for hot loops. Read it; never write to it.
 * Costs and ramps are those of one whole period, and costs include every surcharge.
 */
export interface Fleet {
  readonly unitCount: number;
  /** Unit i owns segments segmentStart[i] up to segmentStart[i + 1]. */
  readonly segmentStart: Int32Array;
  /** As in the case, so they may reach past the unit's limits. The ripple starts at segmentMin. */
  readonly segmentMin: Float64Array;
  readonly segmentMax: Float64Array;
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly c: Float64Array;
  /** |e| and |f|; both are 0 on a segment without a ripple. */
  readonly e: Float64Array;
  readonly f: Float64Array;
  /** Unit i may run in ranges rangeStart[i] up to rangeStart[i + 1]: closed, apart, rising, and blind to ramps. */
  readonly rangeStart: Int32Array;
  readonly rangeMin: Float64Array;
  readonly rangeMax: Float64Array;
  /** NaN where the case gives none. */
  readonly p0: Float64Array;
  /** Infinity where unlimited. */
  readonly rampUp: Float64Array;
  readonly rampDown: Float64Array;
  readonly loss: LossModel | undefined;
  /** Present only with the feature `surcharges`. */
  readonly exponentials?: Exponentials;
}

/** Whether zones or gaps between segments split any unit's range. Every unit must have somewhere to run. */
export function hasSplitRanges({ rangeMin, unitCount }: Fleet): boolean {
  return rangeMin.length > unitCount;
}

export function rangesOf(fleet: Fleet, unit: number): Range[] {
  const ranges: Range[] = [];
  for (let range = fleet.rangeStart[unit]; range < fleet.rangeStart[unit + 1]; range++) {
    ranges.push([fleet.rangeMin[range], fleet.rangeMax[range]]);
  }
  return ranges;
}
