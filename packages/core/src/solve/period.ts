import type { RowIdentity, RowState } from '../model/rows.js';
import type { PeriodDetails } from '../rules/keys.js';

/** A limit that the dispatch is at, or that has a price in the convex relaxation. */
export interface Binding extends RowIdentity {
  value: number;
  limit: number;
  /** The unit of `value` and `limit`, such as MW or kg/h. */
  measure: string;
  /** The cost of tightening it by one `measure`: $/h, or $ for a total. Absent if the algorithm gives no prices. */
  price?: number;
}

export interface PeriodResult extends PeriodDetails {
  /** MW. */
  demand: number;
  /** MW. */
  loss: number;
  /** $/h. */
  cost: number;
  /** The balance multiplier of the convex relaxation, $/MWh. */
  price?: number;
  /** MW, one a unit. */
  dispatch: number[];
  /** $/h, one a unit. */
  unitCosts: number[];
  fuels: (string | null)[];
  /** Each sum that a rule limits. Of a network's lines, only those at a limit. */
  rows?: RowState[];
  /** Present, though perhaps empty, if the case has any such sum. */
  binding?: Binding[];
}
