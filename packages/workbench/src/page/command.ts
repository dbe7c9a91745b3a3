import type { Result, SolveSettings } from '@valvepoint/core';
import { flagsOf, shellLine } from '@valvepoint/readers/remedies';
import { downloadName } from '../download-name.js';
import type { Input } from '../protocol.js';

export interface Command {
  line: string;
  /** The download of the case that the line reads, where no flags can say the input. */
  needs?: string;
  /** How its result may differ from the page's. */
  difference?: string;
}

/** The command that does what the page did. */
export function commandFor(
  input: Input,
  hasFlags: boolean | undefined,
  result: Result,
  settings: SolveSettings = {},
): Command {
  const { isPasted, edits } = input.data;
  const needs = hasFlags && !isPasted && edits.length === 0 ? undefined : downloadName('case', result);
  const { options = {}, ...limits } = settings;
  const words = [...(needs ? [needs] : inputWords(input)), ...flags(limits), ...pairs('--set', options)];
  return { line: shellLine(['valvepoint', 'solve', ...words]), needs, difference: differenceOf(result) };
}

function inputWords({ data: { file, options, sideFiles }, typed }: Input): string[] {
  const { emissionCap = {}, emissionPrice = {}, demand, ...rules } = typed;
  const paths = Object.entries(sideFiles).map(([flag, side]) => [flag, side && pathOf(side.name)]);
  return [
    'value' in file ? file.name : pathOf(file.name),
    ...flags({
      ...options,
      ...Object.fromEntries(paths),
      ...(demand !== undefined && { demand, demandColumns: undefined }),
      ...rules,
    }),
    ...pairs('--emission-cap', emissionCap),
    ...pairs('--emission-price', emissionPrice),
  ];
}

/** A bare name could be taken for a flag, a number or a bundled case. */
function pathOf(name: string): string {
  return /^[^-].*\.[a-z]+$/is.test(name) ? name : `./${name}`;
}

function flags(values: object): string[] {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== false);
  return flagsOf(Object.fromEntries(given));
}

function pairs(flag: string, values: object): string[] {
  return Object.entries(values).flatMap(([key, value]) => [flag, `${key}=${value}`]);
}

/** Only a proof is sure to come out the same. */
function differenceOf({ status, stoppedBy, iterations }: Result): string | undefined {
  if (status === 'optimal' || status === 'infeasible') return undefined;
  const after = `after ${iterations.toLocaleString('en-US')} ${iterations === 1 ? 'iteration' : 'iterations'}`;
  if (stoppedBy === 'request')
    return `This run was stopped ${after}. The command runs on, so it may end at another cost.`;
  if (stoppedBy === 'time')
    return `This run reached its time limit ${after}. The command may get further or less far, and end at another cost.`;
  return 'A browser and Node round logarithms, sines and powers differently, so even with the same seed the command may take another course, and end at another cost.';
}
