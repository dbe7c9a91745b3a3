import { quote } from '@valvepoint/core';
import { measureOf, shareOf } from '../../grid/measures.js';
import { listed, refuse } from '../../input/faults.js';
import type { UnitContext } from '../table.js';
import { setAside, type Draft } from './draft.js';
import { traitsOf } from './fields.js';
import type { Rule } from './heading-patterns.js';
import { passOver, remap } from './naming.js';
import { describeColumn, type Column } from './titles.js';

const IN_HOURS = /^(h|hrs?|hours?|horas?|jam|0\/1)$/;
const IN_MINUTES = /^min(ute|uto)?s?$/;

/** Whether the answer is known to rest on a rule's columns, so that a fault in them must stop the run. */
export function isAskedFor(rule: Rule | undefined, context: UnitContext): boolean {
  const { commit, network, security, reserve, emissionCap, emissionPrice } = context;
  const asked = {
    commit,
    storage: true,
    network: network || security,
    reserve,
    emissions: emissionCap ?? emissionPrice,
  };
  return rule !== undefined && asked[rule] !== undefined && asked[rule] !== false;
}

/** Settles the columns of rules. One that no rule needs yet is kept if it can be read, and is no fault if not. */
export function chooseRules(draft: Draft): void {
  const { columns, having, has, texts, figures, context } = draft;
  for (const column of having('coldCost', 'hotCost'))
    if (column.asides.some((aside) => IN_HOURS.test(aside)))
      column.field = column.field === 'coldCost' ? 'coldHours' : undefined;
  // Figures under "must run" are MW, not a yes or a no.
  for (const column of having('mustRun'))
    if (!column.told && figures(column).some((figure) => figure > 0 && figure !== 1))
      column.field = undefined;
  const ofRule = (rule: Rule): Column[] => columns.filter(({ field }) => traitsOf(field).rule === rule);
  chooseStorage(ofRule('storage'), draft);

  const waiting = context.commit ? [] : ofRule('commit').filter((column) => texts(column).length > 0);
  if (waiting.length > 0)
    context.notes.push(
      `not used without --commit, so every unit runs: ${listed(waiting.map(describeColumn), 20)}`,
    );
  for (const column of context.commit ? [] : ofRule('commit'))
    Object.assign(column, { field: undefined, spare: true, noted: waiting.includes(column) });

  for (const column of columns) {
    const { rule, holds } = traitsOf(column.field);
    if (!rule || holds === 'text') continue;
    if (holds === 'hours' && column.asides.some((aside) => IN_MINUTES.test(aside))) column.factor ??= 1 / 60;
    const odd = column.asides.find(
      (aside) =>
        !(holds === 'hours'
          ? IN_HOURS.test(aside) || IN_MINUTES.test(aside)
          : (measureOf(aside) ?? shareOf(aside))),
    );
    const isClean =
      odd === undefined &&
      !(column.exponent! > 0) &&
      figures(column).filter(Number.isFinite).length === texts(column).length;
    const isSound = isClean && (rule !== 'reserve' || !figures(column).some((figure) => figure < 0));
    if (!isSound && !column.told && !isAskedFor(rule, context))
      setAside(rule === 'emissions' ? having('emission') : [column]);
    else if (odd !== undefined || column.exponent! > 0)
      refuse(
        `${describeColumn(column)}: cannot use figures in ${quote(odd ?? `10^${column.exponent}`)}; correct the heading, or give a factor with --columns`,
        remap('to take them as they stand; any other factor may follow the *', [column, `${column.field}*1`]),
        passOver('to leave it out', column),
      );
  }
  for (const rivals of [having('bus'), having('reserveMax')])
    if (rivals.length > 1 && !isAskedFor(traitsOf(rivals[0].field).rule, context)) setAside(rivals);
  if (has('coldHours') && has('coldAfter')) setAside(having('coldHours'));
}

/** Efficiencies and the like mean nothing without a store. */
function chooseStorage(columns: Column[], draft: Draft): void {
  const { having, has, figures, context } = draft;
  const sizes = having('energyMax', 'duration').filter((column) =>
    figures(column).some((figure) => figure > 0),
  );
  // Energy alone is as often a year's output.
  const isStore =
    sizes.some(({ loose, told }) => told || !loose) ||
    (sizes.length > 0 &&
      (columns.length > sizes.length ||
        having('pmin').some((column) => figures(column).some((figure) => figure < 0))));
  const plain = draft.columns.find(
    ({ field, told, words }) => !field && !told && /^(eff(iciency)?|eta)$/.test(words),
  );
  if (
    isStore &&
    plain &&
    !has('roundTrip', 'chargeEfficiency', 'dischargeEfficiency') &&
    draft.isNumeric(plain)
  ) {
    plain.field = 'roundTrip';
    context.notes.push(`for a store, ${describeColumn(plain)} was read as that of a round trip`);
  }
  if (isStore) return;
  const hints = having('chargeMax', 'roundTrip', 'chargeEfficiency').filter((column) =>
    figures(column).some((figure) => figure > 0 && figure !== 1),
  );
  if (hints.length > 0)
    context.notes.push(
      `${describeColumn(hints[0])} suggests storage, but no column gives its energy in MWh, so it runs as a generator with no limit on energy`,
    );
  setAside(columns);
}
