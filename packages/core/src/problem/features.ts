export const DISPATCH_FEATURES = ['valve-points', 'segments', 'zones', 'ramps', 'losses'] as const;

/** What a problem of the papers' model may ask. A plugin may give a list as its `supports`, so none of them ever grows. */
export const FEATURES = [
  ...DISPATCH_FEATURES,
  'periods',
  /** A library user's constraints that offer no rows. */
  'custom-constraints',
  /** An objective that is not a dispatch at all. */
  'general-objective',
] as const;

/** All that a problem may ask of an algorithm. Not public, so that it can grow. */
export const EVERY_FEATURE = [
  ...FEATURES,
  /** Periods that are not hours. The fleet allows for it; the case's own figures do not. */
  'period-length',
  /** `lower` and `upper` are narrower than the units' limits and ramps alone would make them. */
  'period-limits',
  /** Costs beyond the case's curves, such as emission prices. They are in the fleet, some as `exponentials`. */
  'surcharges',
  /** `rows` and `totals`. */
  'rows',
  /** `freeFlows` and `brokenRows`. */
  'network',
  /** `stores`. */
  'storage',
  /** `switching`. */
  'commitment',
] as const;
/** What an algorithm supports if it knows costs only through the problem or its fleet, and moves only through `repair`. */
export const REPAIRED_FEATURES = [
  ...DISPATCH_FEATURES,
  'period-length',
  'period-limits',
  'surcharges',
  'rows',
  'network',
] as const;

export type Feature = (typeof EVERY_FEATURE)[number];
