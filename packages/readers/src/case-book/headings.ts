// Every key of the model, and where a case workbook has it. A new rule needs only its entries here.
import type { Heading, Setting, SheetLayout } from './layout.js';

const NAME: Heading = { title: 'Name', path: 'name', kind: 'text', also: ['ID'] };

const CURVE: Heading[] = [
  { title: 'Pmin', unit: 'MW', path: 'pmin', also: ['Min', 'Minimum', 'Lower limit'] },
  { title: 'Pmax', unit: 'MW', path: 'pmax', also: ['Max', 'Maximum', 'Upper limit', 'Capacity'] },
  { title: 'Constant cost a', unit: '$/h', path: 'a', also: ['Constant cost', 'No-load cost'] },
  { title: 'Linear cost b', unit: '$/MWh', path: 'b', also: ['Linear cost', 'Marginal cost'] },
  { title: 'Quadratic cost c', unit: '$/MW²h', path: 'c', also: ['Quadratic cost'] },
  { title: 'Ripple height e', unit: '$/h', path: 'e', also: ['Ripple height'] },
  { title: 'Ripple frequency f', unit: 'rad/MW', path: 'f', also: ['Ripple frequency'] },
];

export const SETTINGS: readonly Setting[] = [
  { ...NAME, about: 'Heads the results.' },
  { title: 'Source', path: 'source', kind: 'text', about: 'Where the figures come from.' },
  {
    ...{ title: 'Demand', unit: 'MW', path: 'demand', also: ['Load'], byPeriod: 'Demand' },
    about:
      "Leave it blank to take the sum of the buses' loads. If it is given, their loads are scaled to it.",
  },
  {
    title: 'Period length',
    unit: 'minutes',
    path: 'periodMinutes',
    about: '60 if blank. Costs and ramps stay per hour.',
  },
  { title: 'Constant loss B00', unit: 'MW', path: 'loss.B00', about: 'Goes with the sheet Losses.' },
  {
    title: 'Loss base',
    unit: 'MVA',
    path: 'loss.baseMVA',
    about: 'Give it only if B, B0 and B00 are all per unit.',
  },
  {
    title: 'Network base',
    unit: 'MVA',
    path: 'network.baseMVA',
    about: 'The base of the reactances; 100 if blank.',
  },
  {
    ...{ title: 'Check outages', path: 'network.security', kind: 'part' },
    about: 'With yes, the lines must also keep their limits after any one outage.',
  },
  {
    ...{ title: 'Limit factor', path: 'network.security.limitFactor' },
    about: 'After an outage, the limits are multiplied by this; 1 if blank.',
  },
  { title: 'Format version', path: 'version', about: 'Leave it as it is.' },
  { title: 'Editor schema', path: '$schema', kind: 'text', about: 'Only for editors of JSON and YAML.' },
];

export const UNITS: SheetLayout = {
  name: 'Units',
  also: ['Generator'],
  about:
    'A row for each unit. It costs a + b·P + c·P² + |e·sin(f·(Pmin − P))| an hour. A blank ramp is unlimited.',
  path: 'units',
  holds: 'list',
  thing: 'Unit',
  defaultName: (index) => `G${index + 1}`,
  mayEndInTotal: true,
  columns: [
    NAME,
    { title: 'Bus', path: 'bus', kind: 'text', also: ['Area'] },
    ...CURVE,
    { title: 'Previous output', unit: 'MW', path: 'p0', also: ['Initial output'] },
    { title: 'Ramp up', unit: 'MW/h', path: 'rampUp' },
    { title: 'Ramp down', unit: 'MW/h', path: 'rampDown' },
    { title: 'Most reserve', unit: 'MW', path: 'reserveMax', also: ['Max reserve'] },
  ],
  series: [
    { title: 'Minimum', unit: 'MW', path: 'minByPeriod', also: ['Min', 'Pmin'] },
    { title: 'Maximum', unit: 'MW', path: 'maxByPeriod', also: ['Max', 'Pmax', 'Available'] },
  ],
};

const SEGMENTS: SheetLayout = {
  name: 'Segments',
  about:
    'A row for each fuel or range of a unit that has several cost curves. Leave its a to f blank in Units.',
  owner: UNITS,
  path: 'segments',
  holds: 'list',
  columns: [{ title: 'Fuel', path: 'fuel', kind: 'text' }, ...CURVE],
};

const ZONES: SheetLayout = {
  name: 'Zones',
  also: ['Prohibited zones'],
  about: 'A row for each range in which a unit may not run. Its edges are allowed.',
  owner: UNITS,
  path: 'zones',
  holds: 'list',
  columns: [
    { title: 'From', unit: 'MW', path: '0' },
    { title: 'To', unit: 'MW', path: '1' },
  ],
};

const RESERVES: SheetLayout = {
  name: 'Reserves',
  about:
    'A row for each requirement. Its direction is up (if blank) or down. With minutes, a unit gives no more than it can ramp in that time.',
  path: 'reserves',
  holds: 'list',
  thing: 'Reserve',
  columns: [
    NAME,
    { title: 'Requirement', unit: 'MW', path: 'mw', byPeriod: 'Reserve' },
    { title: 'Direction', path: 'direction', kind: 'word' },
    { title: 'Within', unit: 'minutes', path: 'minutes' },
    { title: 'Shares ramp', path: 'sharesRamp', kind: 'flag' },
  ],
};

const RESERVE_UNITS: SheetLayout = {
  name: 'Reserve units',
  about: 'A row for each unit that may give a reserve. Any unit may give one that has no rows here.',
  owner: RESERVES,
  path: 'units',
  holds: 'list',
  columns: [{ title: 'Unit', path: '', kind: 'text' }],
};

const EMISSIONS: SheetLayout = {
  name: 'Emissions',
  about:
    'A row for each unit and pollutant. It emits a + b·P + c·P² + scale·exp(rate·P) an hour. A blank term is 0.',
  owner: UNITS,
  path: 'emissions',
  holds: { namedBy: 'Pollutant' },
  columns: [
    { title: 'Constant a', unit: 'per h', path: 'a', also: ['Constant'] },
    { title: 'Linear b', unit: 'per MWh', path: 'b', also: ['Linear'] },
    { title: 'Quadratic c', unit: 'per MW²h', path: 'c', also: ['Quadratic'] },
    { title: 'Exponential scale', unit: 'per h', path: 'exp.scale' },
    { title: 'Exponential rate', unit: 'per MW', path: 'exp.rate' },
  ],
};

const POLLUTANTS: SheetLayout = {
  name: 'Pollutants',
  about: 'A row for each pollutant with a price or a cap, both in the unit of mass that its curves have.',
  path: 'pollutants',
  holds: { namedBy: 'Pollutant' },
  thing: 'Pollutant',
  columns: [
    { title: 'Unit of mass', path: 'unit', kind: 'text' },
    { title: 'Price', unit: '$ per mass', path: 'price' },
    { title: 'Cap', unit: 'per h', path: 'cap', byPeriod: 'Emission cap' },
    { title: 'Total cap', path: 'totalCap' },
  ],
};

const CONSTRAINTS: SheetLayout = {
  name: 'Constraints',
  about: 'A row for each limit of your own on a weighted sum of outputs.',
  path: 'constraints',
  holds: 'list',
  thing: 'Constraint',
  columns: [
    NAME,
    { title: 'Minimum', path: 'min', byPeriod: 'Constraint minimum' },
    { title: 'Maximum', path: 'max', byPeriod: 'Constraint maximum' },
  ],
};

const WEIGHTS: SheetLayout = {
  name: 'Weights',
  about: "A row for each unit in a constraint's sum, with what its output is multiplied by.",
  owner: CONSTRAINTS,
  path: 'weights',
  holds: { namedBy: 'Unit' },
  columns: [{ title: 'Weight', path: '' }],
};

export const BUSES: SheetLayout = {
  name: 'Buses',
  also: ['Busses', 'Bus data', 'Nodes', 'Areas'],
  about: 'A row for each bus or area. With any, every unit names its bus.',
  path: 'network.buses',
  holds: 'list',
  thing: 'Bus',
  mayEndInTotal: true,
  option: 'network',
  columns: [
    {
      ...NAME,
      also: [
        'Bus',
        'Bus name',
        'Bus no',
        'Bus number',
        'Bus ID',
        'Bus i',
        'Node',
        'ID',
        'No',
        'Number',
        'Area',
      ],
    },
    { title: 'Demand', unit: 'MW', path: 'demand', also: ['Load', 'Pd', 'Pload'], byPeriod: 'Bus demand' },
  ],
};

export const LINES: SheetLayout = {
  name: 'Lines',
  also: ['Line data', 'Branches', 'Branch data', 'Ties', 'Tie lines'],
  about:
    'A row for each line, with a limit either way or else a least and a most flow. With no reactance its flow is chosen freely, as on a tie or a DC link.',
  path: 'network.lines',
  holds: 'list',
  mayBeOutOfService: true,
  option: 'network',
  columns: [
    { ...NAME, also: ['Line', 'Line name', 'Line no', 'Line ID', 'Branch', 'Tie', 'ID', 'No'] },
    {
      title: 'From',
      path: 'from',
      kind: 'text',
      also: ['From bus', 'From node', 'From area', 'Fbus', 'Bus0'],
    },
    { title: 'To', path: 'to', kind: 'text', also: ['To bus', 'To node', 'To area', 'Tbus', 'Bus1'] },
    {
      title: 'Limit',
      unit: 'MW',
      path: 'limit',
      also: ['Rating', 'Capacity', 'Flow limit', 'Line limit', 'Thermal limit', 'S nom'],
    },
    { title: 'Least flow', unit: 'MW', path: 'min' },
    { title: 'Most flow', unit: 'MW', path: 'max' },
    { title: 'Reactance', unit: 'per unit', path: 'reactance', also: ['X', 'Reactance X'] },
    { title: 'Phase shift', unit: 'degrees', path: 'shift' },
  ],
};

const OUTAGES: SheetLayout = {
  name: 'Outages',
  about:
    'A row for each line whose loss is checked. With no rows, "Check outages" checks every line whose loss makes no island.',
  path: 'network.security.outages',
  holds: 'list',
  columns: [{ title: 'Line', path: '', kind: 'text' }],
};

const COMMITMENT: SheetLayout = {
  name: 'Commitment',
  also: ['Unit commitment'],
  about:
    'A row for each unit that may be off. Initial hours are positive if it was on, and negative if it was off.',
  owner: UNITS,
  path: 'commitment',
  holds: 'one',
  option: 'commit',
  columns: [
    { title: 'Minimum up', unit: 'h', path: 'minUp', also: ['Minimum up time', 'Min up time'] },
    { title: 'Minimum down', unit: 'h', path: 'minDown', also: ['Minimum down time', 'Min down time'] },
    { title: 'Initial hours', unit: 'h', path: 'initialHours' },
    { title: 'Must run', path: 'mustRun', kind: 'flag' },
    { title: 'Stop cost', unit: '$', path: 'stopCost', also: ['Shut-down cost'] },
    { title: 'Start limit', unit: 'MW', path: 'startLimit' },
    { title: 'Stop limit', unit: 'MW', path: 'stopLimit' },
    { title: 'Stop limit with reserve', unit: 'MW', path: 'stopLimitWithReserve' },
    {
      ...{ title: 'Start cost', unit: '$', path: 'startCosts', also: ['Start-up cost'] },
      shorthand: (cost) => [{ afterHours: 0, cost }],
    },
  ],
};

const START_COSTS: SheetLayout = {
  name: 'Start costs',
  about:
    "A row for each of a unit's start costs, hottest first. Each applies once the unit has been off for its hours.",
  owner: UNITS,
  path: 'commitment.startCosts',
  holds: 'list',
  option: 'commit',
  columns: [
    { title: 'Off for', unit: 'h', path: 'afterHours' },
    { title: 'Cost', unit: '$', path: 'cost', also: ['Start cost'] },
  ],
};

const STORAGE: SheetLayout = {
  name: 'Storage',
  about:
    'A row for each unit that stores energy. Its Pmin is negative if it can charge. It must end with its initial energy, unless another is given.',
  owner: UNITS,
  path: 'storage',
  holds: 'one',
  option: 'commit',
  columns: [
    { title: 'Most energy', unit: 'MWh', path: 'energyMax', also: ['Capacity', 'Max energy'] },
    { title: 'Least energy', unit: 'MWh', path: 'energyMin', also: ['Min energy'] },
    { title: 'Initial energy', unit: 'MWh', path: 'energy0' },
    { title: 'Least at the end', unit: 'MWh', path: 'energyEnd', also: ['Final energy'] },
    { title: 'Charge efficiency', path: 'chargeEfficiency', kind: 'share' },
    { title: 'Discharge efficiency', path: 'dischargeEfficiency', kind: 'share' },
  ],
};

const NOTES: SheetLayout = {
  name: 'Notes',
  about: 'A row for each remark that the results are to carry.',
  path: 'notes',
  holds: 'list',
  columns: [{ title: 'Note', path: '', kind: 'text' }],
};

/** In the workbook's order. An owner comes before the sheets that belong to it. */
export const SHEETS: readonly SheetLayout[] = [
  UNITS,
  SEGMENTS,
  ZONES,
  RESERVES,
  RESERVE_UNITS,
  EMISSIONS,
  POLLUTANTS,
  CONSTRAINTS,
  WEIGHTS,
  BUSES,
  LINES,
  OUTAGES,
  COMMITMENT,
  START_COSTS,
  STORAGE,
  NOTES,
];
