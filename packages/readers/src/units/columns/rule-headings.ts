// Headings for what a unit brings to the rules beyond cost and limits.
import type { Headings } from './heading-patterns.js';

const MIN = '(min|minimum)';
const TIME = '(time|hours?|hrs?|h)';
const START = '(start|startup|starting|su|st)';
const STOP = '(stop|shutdown|sd)';
const ENERGY = '(energy|storage|soc|stateofcharge|e)';
const INITIAL = '(initial|init|ini|0)';

export const POLLUTANT = 'nox|so2|sox|co2|c02|pm10|pm25';
export const EMITTED = 'emissions?|emisiones|emissao|emisi';
export const EMISSION_TERM =
  '[a-f]|alpha|alfa|beta|gamma|gama|[αβγ]|constant|linear|quadratic|exp(?:scale|rate)|zeta|xi|eta|delta|lambda|[ζξηδλ]';
const EMISSION = `(${POLLUTANT}|${EMITTED}){1,2}`;

const leastTime = (state: string): string =>
  `(t|time)?${MIN}${TIME}?(${state})${TIME}{0,2}|t?(${state})${TIME}${MIN}?${TIME}?|t(${state})${MIN}`;
const start = (warmth: string, what: string): string =>
  `(${warmth})${START}?(${what})|${START}(${what})(${warmth})|${START}(${warmth})(${what})|(${what})${START}?(${warmth})${START}?`;
const FUEL = '(fuel|heat)';
const IN_FUEL = '(mm?btu|gj)?';

export const RULE_HEADINGS = {
  bus: {
    firm: '(gen|conn|connectedto)?(bus|node)(id|no|number|name)?',
    loose: '(area|region)(id|no|name)?|(zone)?location',
    holds: 'text',
    rule: 'network',
  },
  reserveMax: {
    firm: '(max(imum)?)?(spinning|spin|up)?(reserves?|rsv)(max|limit|capacity|capability|cap)?',
    holds: 'power',
    rule: 'reserve',
  },
  emission: {
    firm: `${EMISSION}(coefficients?|coeff?)?(${EMISSION_TERM}|rate|factor|intensity)?i?|(${EMISSION_TERM})i?${EMISSION}`,
    repeats: true,
    rule: 'emissions',
  },

  energyMax: {
    firm: `${ENERGY}(capacity|cap|max)(mwh)?|max${ENERGY}(mwh)?|(existing)?cap(acity)?mwh|enom`,
    loose: '(energy|storage)(mwh)?',
    holds: 'energy',
    rule: 'storage',
  },
  duration: {
    firm: 'maxhours|storage(duration|hours)',
    loose: 'duration(hours?|hrs?|h)?',
    holds: 'hours',
    rule: 'storage',
  },
  energyMin: { firm: `(${ENERGY}${MIN}|${MIN}${ENERGY})(mwh)?`, holds: 'energy', rule: 'storage' },
  energy0: { firm: `(${ENERGY}${INITIAL}|${INITIAL}${ENERGY})(mwh)?`, holds: 'energy', rule: 'storage' },
  energyEnd: { firm: `(${ENERGY}(end|final)|(end|final)${ENERGY})(mwh)?`, holds: 'energy', rule: 'storage' },
  chargeMax: {
    firm: '(max)?(charge|charging|pump|pumping)(max|power|limit|capacity|load|rate)|maxcharge',
    holds: 'power',
    rule: 'storage',
  },
  chargeEfficiency: {
    firm: '(charge|charging)eff(iciency)?|eff(iciency)?(charge|store|up|in)|etac',
    rule: 'storage',
  },
  dischargeEfficiency: {
    firm: '(discharge|discharging)eff(iciency)?|eff(iciency)?(discharge|dispatch|down|out)|etad',
    rule: 'storage',
  },
  roundTrip: { firm: '(storage)?roundtrip(eff(iciency)?)?|rte', rule: 'storage' },

  minUp: { firm: leastTime('up|on|run'), loose: 'mut|ut|tu|ton|tup', holds: 'hours', rule: 'commit' },
  minDown: { firm: leastTime('down|dn|off'), loose: 'mdt|dt|td|toff|tdown', holds: 'hours', rule: 'commit' },
  initialHours: {
    firm: `${INITIAL}(hours?|hrs?|time|status|state|condition)${TIME}?|(status|state)${INITIAL}|ti?${INITIAL}|${TIME}in(state|status)`,
    holds: 'hours',
    rule: 'commit',
  },
  initialState: { firm: `ui?${INITIAL}|initiallyon`, holds: 'text', rule: 'commit' },
  hoursOn: { firm: 'uptimebefore|hourson', holds: 'hours', rule: 'commit' },
  hoursOff: { firm: 'downtimebefore|hoursoff', holds: 'hours', rule: 'commit' },
  startCost: { firm: `(nonfuel)?${START}costs?|c(ost)?i?${START}`, loose: 'suc|sc|startup', rule: 'commit' },
  hotCost: { firm: start('hot', 'costs?'), loose: `hsc|hot${START}?`, rule: 'commit' },
  warmCost: { firm: start('warm', 'costs?'), loose: `warm${START}?`, rule: 'commit' },
  coldCost: { firm: start('cold', 'costs?'), loose: `csc|cold${START}?`, rule: 'commit' },
  hotFuel: { firm: `(${start('hot', FUEL)}|${START}${FUEL})${IN_FUEL}`, rule: 'commit' },
  warmFuel: { firm: `(${start('warm', FUEL)})${IN_FUEL}`, rule: 'commit' },
  coldFuel: { firm: `(${start('cold', FUEL)})${IN_FUEL}`, rule: 'commit' },
  /** The hours off from which a start is warm, or cold. */
  warmAfter: { firm: `starttimewarm${TIME}?|warmafter`, holds: 'hours', rule: 'commit' },
  coldAfter: { firm: `starttimecold${TIME}?|coldafter`, holds: 'hours', rule: 'commit' },
  /** The hours past the least time off for which a start is still hot. */
  coldHours: {
    firm: `cold${START}?${TIME}{1,2}|tcold`,
    loose: 'csh|cshours?',
    holds: 'hours',
    rule: 'commit',
  },
  stopCost: { firm: `(nonfuel)?${STOP}costs?|c(ost)?i?${STOP}`, loose: 'sdc|shutdown', rule: 'commit' },
  startLimit: {
    firm: `${START}(ramp)?(limit|capability)|${START}ramp|ramp(limit)?${START}`,
    holds: 'power',
    rule: 'commit',
  },
  stopLimit: {
    firm: `${STOP}(ramp)?(limit|capability)|${STOP}ramp|ramp(limit)?${STOP}`,
    holds: 'power',
    rule: 'commit',
  },
  mustRun: { firm: 'mustrun', holds: 'text', rule: 'commit' },
  committable: { firm: 'committable', holds: 'text', rule: 'commit' },
} as const satisfies Record<string, Headings>;
