export interface Violation {
  constraint: string;
  /** By how much it is missed: MW, unless the message names another measure. */
  amount: number;
  message: string;
  unit?: string;
  /** Counted from 1. */
  period?: number;
}
