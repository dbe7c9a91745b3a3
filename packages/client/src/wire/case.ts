import { CASE_KEYS, fieldError, type Case, type Segment, type Unit } from '@valvepoint/core';
import type * as wire from '../gen/valvepoint/v1/case.js';
import { message, named, type Codec } from './fields.js';
import { fieldsOf } from './keys.js';
import { unlessEmpty } from './scalars.js';

export interface WireDemand {
  demand?: number;
  hourlyDemand: number[];
}

export function toWireDemand(demand: Case['demand'] | undefined): WireDemand {
  return Array.isArray(demand) ? { hourlyDemand: demand } : { demand, hourlyDemand: [] };
}

/** `path` is where a fault is reported. */
export function fromWireDemand(
  { demand, hourlyDemand }: WireDemand,
  path = 'demand',
): Case['demand'] | undefined {
  if (demand !== undefined && hourlyDemand.length > 0)
    throw fieldError([{ path, message: 'give demand or hourly_demand, not both' }]);
  return demand ?? unlessEmpty(hourlyDemand);
}

const CURVE = ['a', 'b', 'c', 'e', 'f'] as const;
const FLAT = { a: 0, b: 0, c: 0, e: 0, f: 0 };

/** A coefficient that is left out travels as 0. */
function withCurve(fields: Codec): Codec {
  return {
    ...fields,
    to: (value) => ({ ...FLAT, ...(fields.to(value) as object) }),
    from(sent, place) {
      const curve = fields.from(sent, place) as Segment | Unit;
      // A coefficient that is not 0 stays, for the case's own check to refuse beside segments.
      if ('segments' in curve) for (const key of CURVE) if (curve[key] === 0) delete curve[key];
      if (curve.e === 0 && curve.f === 0) for (const key of ['e', 'f'] as const) delete curve[key];
      return curve;
    },
  };
}

// The messages of the first release cannot leave out a coefficient or a list. Later keys need no entry here.
const FIELDS = fieldsOf(CASE_KEYS, {
  'units.segments': withCurve,
  units(usual) {
    const curved = withCurve(usual);
    const to = (value: Unit): object => ({
      segments: [],
      zones: [],
      ...(curved.to(value as never) as object),
      ...(value.segments && value.pmax === 0 && { zeroPmax: true }),
    });
    return { ...curved, to };
  },
  loss: (usual) => ({ ...usual, to: (value) => ({ b0: [], ...(usual.to(value) as object) }) }),
});
// Requests have a demand outside their case too, so it is converted apart.
FIELDS.demand = { ...named('demand'), write() {} };
const whole = message(FIELDS);

export function toWireCase(dispatchCase: Omit<Case, 'demand'> & Partial<Case>): wire.Case {
  return { ...(whole.to(dispatchCase as never) as wire.Case), ...toWireDemand(dispatchCase.demand) };
}

/** Converts without checking: the outcome still has to pass `parseCase`. */
export function fromWireCase(sent: wire.Case, demand = fromWireDemand(sent)): Case {
  return whole.from({ ...sent, demand } as never, '') as Case;
}

/** The wire's name for a path in a case, or undefined if it does not begin with one of a case's keys but `demand`. */
export function wirePathInCase(path: string): string | undefined {
  const [key] = /^\w*/.exec(path) as string[];
  return key !== 'demand' && Object.hasOwn(FIELDS, key) ? whole.path(path) : undefined;
}
