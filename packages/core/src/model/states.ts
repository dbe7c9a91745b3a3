// What ties a unit to its own past, in the periods and energies that solvers count in.

/** How a unit that may be off starts and stops. */
export interface Switching {
  /** The fewest periods of a run and of a rest, at least 1. The end of the horizon cuts them short. */
  readonly minUp: number;
  readonly minDown: number;
  /** Its state before the first period. If unknown, the first period is no start and no stop, and begins no minimum time. */
  readonly wasRunning: boolean | undefined;
  /** How long it had been in that state; Infinity if unknown. */
  readonly hoursBefore: number;
  /** For this many periods from the first it must stay as it was. */
  readonly heldFor: number;
  /** Whether `p0` and the ramps limit its first period, if it runs then. */
  readonly rampsFromP0: boolean;
  readonly mustRun: boolean;
  /** $. */
  readonly stopCost: number;
  /** $ for a start after at least these hours off, rising from `afterHours` 0. Never empty. */
  readonly startCosts: readonly { readonly afterHours: number; readonly cost: number }[];
  /** The most MW in a run's first period, and in its last before a stop; Infinity if unlimited. */
  readonly startLimit: number;
  readonly stopLimit: number;
  /** Read it through `roomBeforeStop`. */
  readonly stopLimitWithReserve?: number;
}

/** The most output plus the upward room of a row that is `withinRamp`, in a run's last period. Never below `stopLimit`. */
export function roomBeforeStop({ stopLimit, stopLimitWithReserve = stopLimit }: Switching): number {
  return stopLimitWithReserve;
}

/** The energy behind a unit. An hour at output P takes P/dischargeEfficiency from it, or adds −P·chargeEfficiency. */
export interface Store {
  readonly unit: number;
  /** MWh. */
  readonly energyMin: number;
  readonly energyMax: number;
  readonly energy0: number;
  /** The least after the last period; never below `energyMin`. */
  readonly energyEnd: number;
  readonly chargeEfficiency: number;
  readonly dischargeEfficiency: number;
}
