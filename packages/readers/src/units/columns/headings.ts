// Headings are compared in lower case, without accents, spaces, punctuation or units of measure.
import type { Headings } from './heading-patterns.js';
import { RULE_HEADINGS } from './rule-headings.js';

const POWER =
  '(p|pg|pi|pgi|g|gen|generation|power|output|poweroutput|outputpower|capacity|cap|load|limits?|(power|output|generation|capacity|operating)limits?)';
const LOW = '(min|minimum|minimal|lower|low|lowest)';
const HIGH = '(max|maximum|maximal|upper|high|highest)';
const TERM = '(cost|fuelcost|dispatchcost)?(coefficient|coeff|coef|term)?';
const ZONE =
  '(prohibited|forbidden|restricted|rough)?(operating|operation)?zones?|pozs?|pz|prohibited(ranges?|regions?)?';
const RAMP = '(rate)?(limit)?s?';
const VALVE = '(valve|valvepoint|ripple|vpe)';
const UPKEEP = '(om|oandm|opex|(operating|operations?)(and)?maintenance|maintenance)(costs?|charges?)?';
const HEAT = '(heatrate|hr)';
const STEP = '(block|segment|seg|step|band|tranche|offer|bid)';

const limit = (side: string): string => `${POWER}?${side}(${POWER}|bound|i|stable(level|generation|load)?)?`;
const term = (names: string): string => `(cost|[abc])?(${names})${TERM}[abc]?`;
const letter = (names: string): string => `(${VALVE}|fuel)?(${TERM}|coefficients)(${names})i?${TERM}`;
const numbered = (names: string): string => `${STEP}?(${names})\\d\\d?|${STEP}\\d\\d?(${names})`;

/** The first field that matches a whole heading is its meaning. Firm patterns are tried before loose ones. */
export const HEADINGS = {
  name: {
    firm: 'name|(thermal|generating|generator)?(unit|generator|gen|machine)(name|s)?|label|einheit|unite',
    loose: 'resource(name)?|gen(co|erator)?name|technology|tech|g',
    holds: 'text',
  },
  id: { firm: '(unit|generator|gen)?(id|no|nr|num|number|index|#)|i|sno|slno|srno|genuid', holds: 'text' },
  plant: { firm: '(power)?(plant|station)(name)?', holds: 'text' },
  count: { firm: 'count|quantity|qty|(n|no|nr|number|num)(of)?(units|machines|generators|sets)|unitcount' },
  copies: {},
  inService: {
    firm: '(gen|unit|operating|service)?status|inservice|online|available|availability|enabled|active|committed|on|onoff|inoperation',
    loose: 'is(online|available|enabled|active|on|inservice)|included?|inuse',
    holds: 'text',
  },
  outOfService: { firm: 'outofservice|offline|(on)?outage|retired|unavailable|disabled', holds: 'text' },

  pmin: {
    firm: `${limit(LOW)}|lb|msl`,
    loose: `pg?lo|${POWER}?technical${LOW}|${LOW}(technical|operating|active)${POWER}?|ecomin|lsl|msg|partloadmin|inflexibilidade`,
    holds: 'power',
  },
  pmax: {
    firm: `${limit(HIGH)}|ub`,
    loose: `pg?(hi|up)|${HIGH}(operating|active)${POWER}|ecomax|hsl`,
    holds: 'power',
  },
  capacity: {
    firm: '(installed|rated|nameplate)?capacity|ratedpower|rating|pnom|existingcap(acity)?',
    loose:
      'cap|size|limit|mw|power|volume|(net|gen|generation|unit|power|available)cap(acity)?|(installed|nominal|net|available)power|nameplate',
    holds: 'power',
  },
  p0: {
    firm: 'p(i|g|gi)?[0o]i?|p?(initial|init|ini|previous|prev|current|starting)(p|output|power|generation|dispatch|load)|p(initial|init|ini|prev)|initial|previous',
    loose: 'p[gi](initial|init|ini|prev)|last(output|power|dispatch)',
    holds: 'power',
  },
  rampUp: {
    firm: `(max)?(ramp(ing)?${RAMP}up|upramp)${RAMP}|uprate|rateup`,
    loose: '(ur|ru|rur|rup)i?|riu',
    holds: 'ramp',
  },
  rampDown: {
    firm: `(max)?(ramp(ing)?${RAMP}(down|dn)|downramp)${RAMP}|downrate|rate(down|dn)`,
    loose: '(dr|rd|rdr|rdown|rdn)i?|rid',
    holds: 'ramp',
  },
  ramp: { firm: `(max)?ramp(ing)?${RAMP}|rampupdown|rr`, loose: 'rampmax|gradient', holds: 'ramp' },
  zones: { firm: `(${ZONE})\\d{0,2}`, holds: 'text', repeats: true },
  zoneFrom: { firm: `(${ZONE})\\d{0,2}(${LOW}|from|start|lo?)\\d{0,2}`, holds: 'power', repeats: true },
  zoneTo: { firm: `(${ZONE})\\d{0,2}(${HIGH}|to|end|hi|u)\\d{0,2}`, holds: 'power', repeats: true },

  a: { firm: letter('a') },
  b: { firm: letter('b') },
  c: { firm: letter('c') },
  d: { firm: letter('d') },
  e: { firm: letter('e') },
  f: { firm: letter('f') },
  alpha: { firm: letter('alpha|alfa|α') },
  beta: { firm: letter('bet+h?a|β') },
  gamma: { firm: letter('gamma|gama|γ') },
  constant: {
    firm: `${term('constant|const|fixed|noload|intercept')}|(cost)?[ac]0`,
    loose: `${term('fix|nl')}|cp0|noload(heat|fuel)`,
  },
  linear: { firm: `${term('linear|lin')}|(cost)?[ac]1`, loose: 'cp1|lcost' },
  quadratic: {
    firm: `${term('quadratic|quad|square|squared')}|(cost)?[ac]2|marginalcostquadratic`,
    loose: 'cp2|qcost|curvature|c(ost)?sqr?',
  },
  cubic: { firm: `cubic${TERM}|(cost)?[ac]3` },
  amplitude: { firm: `${VALVE}?(amplitude|amp)|${VALVE}height` },
  frequency: { firm: `${VALVE}?(frequency|freq)` },
  curve: {
    firm: '(cost|fuelcost|heatrate|heat|heatinput|inputoutput|io|fuel|(generation|production|operating)cost)?(function|equation|curve|formula|polynomial|characteristic){1,2}|heatinput|[cfh]i?ofp',
  },

  marginal: {
    firm: '(marginal|variable|incremental)costs?',
    loose:
      '(var|marg|inc|shortrunmarginal|variableunit)costs?|c(ost)?var|s?r?mc|vc|cvu|(variable|energy)charges?|mcintercept',
  },
  /** For each MWh, or a formula. */
  cost: {
    firm: '(generation|production|operating)?cost',
    loose: '(energy|unit|gen|running|dispatch)costs?|costs|(offer|bid|energy)?price|offer|bid',
  },
  /** For each MWh, for each measure of fuel, or a formula. */
  fuelCost: { firm: 'fuelcosts?', loose: '(variablefuel|fuelvariable)costs?' },
  fuelPrice: { firm: 'fuelprice|priceoffuel' },
  /** The heat in each measure of fuel that the price is for. */
  heatContent: {},
  heatRate: {
    firm: 'heatrate',
    loose: `(average|avg|net|fullload)${HEAT}|hr|specific(fuel)?consumption|sfc`,
  },
  incrementalHeat: { firm: '(marginal|variable|incremental)heatrate', loose: `(inc|incr)${HEAT}|ihr` },
  efficiency: { loose: '(thermal|net|electrical)?eff(iciency)?' },
  /** Added to the cost of each MWh. */
  vom: {
    firm: `(v|var|variable)${UPKEEP}|${UPKEEP}(var|variable)`,
    loose: 'cvnc|costvariablenofuel',
    repeats: true,
  },
  /** Added to the cost of each hour. */
  standby: { firm: 'standby(costs?)?', repeats: true },
  /** All that an hour at the least output costs. The rest of the curve prices what lies above it. */
  costAtMin: { firm: `costatp?${LOW}(load|output|gen)?|${LOW}(load|gen|generation)cost` },
  upkeep: { loose: `(fixed|f)?${UPKEEP}`, repeats: true },

  fuel: { firm: 'fuel(type|name|option)?s?|typeoffuel', holds: 'text' },
  segment: {
    firm: '(segment|seg|piece)(no|number|id|index)?',
    loose: '(block|step|band|tranche|tier)(no|number|id|index)?',
    holds: 'text',
  },
  segmentFrom: { firm: `${STEP}(p?${LOW}|from|start)|p?from`, holds: 'power' },
  segmentTo: { firm: `${STEP}(p?${HIGH}|to|end)|p?to|upto`, holds: 'power' },
  /** A step's upper end, its size, or one of the two. */
  stepEnd: {
    loose: `${numbered('output(pct)?|point|breakpoint|to')}|breakpoint|cumulative(quantity|capacity)?`,
    holds: 'power',
    repeats: true,
  },
  stepSize: { loose: `${numbered('size|width')}|${STEP}(size|width)`, holds: 'power', repeats: true },
  stepAmount: {
    loose: numbered('mw|p|q|power|quantity|qty|volume|avail|cap|capacity|'),
    holds: 'power',
    repeats: true,
  },
  stepPrice: { loose: numbered(`price${STEP}?|mc|marginalcost|slope`), repeats: true },
  stepHeat: { loose: `${HEAT}avg0|${HEAT}incr?\\d\\d?|(ihr|inc(r|remental)?${HEAT})\\d\\d?`, repeats: true },
  /** For each MWh of a step, or for each hour at its end. */
  stepCost: { loose: numbered(`cost${STEP}?`), repeats: true },
  pointCost: { repeats: true },

  /** The diagonal of the loss matrix. */
  loss: { loose: 'bii|p?loss(es)?(coefficient|coeff|coef)' },

  ...RULE_HEADINGS,
} as const satisfies Record<string, Headings>;
