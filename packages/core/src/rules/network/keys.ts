import { z } from 'zod';
import { amount, figure, label, perPeriod } from '../../case/figures.js';
import { optional, required } from '../../case/key.js';
import { LIMITS } from '../../limits.js';

const busSchema = z.strictObject({
  name: required(label, {
    about: 'Text',
    column: {
      title: 'Name',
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
  }),
  demand: optional(perPeriod(figure), {
    about: "Its load. In each period the loads are scaled to add up to the case's `demand`, if that is given",
    unit: 'MW',
    absent: '0',
    column: { title: 'Demand', also: ['Load', 'Pd', 'Pload'], byPeriod: 'Bus demand' },
  }),
});

const lineSchema = z.strictObject({
  name: required(label, {
    about: 'Text',
    column: { title: 'Name', also: ['Line', 'Line name', 'Line no', 'Line ID', 'Branch', 'Tie', 'ID', 'No'] },
  }),
  from: required(z.string(), {
    about: 'The bus at one end',
    column: { title: 'From', also: ['From bus', 'From node', 'From area', 'Fbus', 'Bus0'] },
  }),
  to: required(z.string(), {
    about: 'The bus at the other end',
    column: { title: 'To', also: ['To bus', 'To node', 'To area', 'Tbus', 'Bus1'] },
  }),
  limit: optional(amount, {
    about: 'The most either way',
    unit: 'MW',
    absent: 'unlimited',
    column: {
      title: 'Limit',
      also: ['Rating', 'Capacity', 'Flow limit', 'Line limit', 'Thermal limit', 'S nom'],
    },
  }),
  min: optional(figure, {
    about: 'The least from `from` to `to`, in place of `limit`',
    unit: 'MW',
    absent: 'unlimited',
    column: { title: 'Least flow' },
  }),
  max: optional(figure, {
    about: 'The most from `from` to `to`, in place of `limit`',
    unit: 'MW',
    absent: 'unlimited',
    column: { title: 'Most flow' },
  }),
  reactance: optional(figure, {
    about: 'It may be negative. The flow is baseMVA·(θfrom − θto − shift)/reactance',
    unit: 'per unit',
    absent: 'the flow is chosen freely: a tie between areas, or a DC link',
    column: { title: 'Reactance', also: ['X', 'Reactance X'] },
  }),
  shift: optional(figure, {
    about: 'The phase shift',
    unit: 'degrees',
    absent: '0',
    column: { title: 'Phase shift' },
  }),
});

const securitySchema = z.strictObject({
  outages: optional(z.array(z.string()), {
    about: 'The names of the lines that may be lost',
    absent: 'each one with a reactance whose loss makes no island',
    wire: { ifEmpty: 'noOutages' },
    sheet: {
      name: 'Outages',
      about:
        'A row for each line whose loss is checked. With no rows, "Check outages" checks every line whose loss makes no island.',
      entry: 'Line',
    },
  }),
  limitFactor: optional(figure.positive(), {
    about: 'After an outage, the limits are multiplied by this',
    absent: '1',
    column: { title: 'Limit factor' },
  }),
});

const networkSchema = z.strictObject({
  baseMVA: optional(figure.positive(), {
    about: 'The base of the reactances',
    unit: 'MVA',
    absent: '100',
    wire: { name: 'baseMva' },
    column: { title: 'Network base' },
  }),
  buses: required(z.array(busSchema).min(1), {
    limit: {
      most: LIMITS.buses,
      what: 'buses',
      timesPeriods: { most: LIMITS.linePeriods, what: 'bus-periods' },
    },
    sheet: {
      name: 'Buses',
      also: ['Busses', 'Bus data', 'Nodes', 'Areas'],
      about: 'A row for each bus or area. With any, every unit names its bus.',
      thing: 'Bus',
      mayEndInTotal: true,
      option: 'network',
    },
  }),
  lines: optional(z.array(lineSchema), {
    limit: {
      most: LIMITS.lines,
      what: 'lines',
      timesPeriods: { most: LIMITS.linePeriods, what: 'line-periods' },
    },
    sheet: {
      name: 'Lines',
      also: ['Line data', 'Branches', 'Branch data', 'Ties', 'Tie lines'],
      about:
        'A row for each line, with a limit either way or else a least and a most flow. With no reactance its flow is chosen freely, as on a tie or a DC link.',
      mayBeOutOfService: true,
      option: 'network',
    },
  }),
  security: optional(securitySchema, {
    about: 'After any one outage, with outputs and free flows unchanged, each line keeps its limit',
    absent: 'no outages',
    column: {
      title: 'Check outages',
      about: 'With yes, the lines must also keep their limits after any one outage.',
    },
  }),
});

export type Bus = z.infer<typeof busSchema>;
export type Line = z.infer<typeof lineSchema>;
export type Network = z.infer<typeof networkSchema>;

const names = z.array(z.string());
const figures = z.array(figure);

export const keys = {
  case: { network: optional(networkSchema, { about: 'Areas joined by ties, or buses joined by lines' }) },
  unit: {
    bus: optional(z.string(), {
      about: 'The name of its bus or area',
      absent: 'error, if there is a `network`',
      column: { title: 'Bus', also: ['Area'], after: 'name' },
    }),
  },
  legend: {
    /** Names, in the order of `busPrices`. */
    buses: names.optional(),
    /** Names, in the order of `flows`. */
    lines: optional(names, { wire: { ifEmpty: 'noLines' } }),
    /** The lines that security leaves out, because their loss would make an island. Absent if there are none. */
    islandingOutages: names.optional(),
  },
  period: {
    /** MW from each line's `from` to its `to`. */
    flows: optional(figures, { wire: { ifEmpty: 'noFlows' } }),
  },
  solvedPeriod: {
    /** $/MWh, one a bus. */
    busPrices: figures.optional(),
  },
};
