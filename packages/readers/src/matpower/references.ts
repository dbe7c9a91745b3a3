// MATPOWER fixes the angle of every reference bus. One to an island costs nothing, but each further one limits the flows.
import type { Line, Network } from '@valvepoint/core';
import { listed, refuse } from '../input/faults.js';
import type { MatrixRow } from './row.js';

const REFERENCE_BUS = 3;
// Any would do, since the line carries nothing.
const REACTANCE = 0.1;

/** Adds a line that may carry nothing from an island's first reference bus to each other, which holds their angles. */
export function withReferences(network: Network, busRows: readonly MatrixRow[], notes: string[]): Network {
  const { lines = [] } = network;
  const references = busRows.filter((row) => row.at(2, 'BUS_TYPE') === REFERENCE_BUS);
  if (references.length < 2) return network;
  const islandOf = islandsOf(lines);
  const firsts = new Map<string, MatrixRow>();
  const added = references.flatMap((row): Line[] => {
    const to = nameOf(row);
    const first = firsts.get(islandOf(to)) ?? row;
    firsts.set(islandOf(to), first);
    if (first === row) return [];
    const [from, shift] = [nameOf(first), first.at(9, 'VA') - row.at(9, 'VA')];
    return [
      {
        name: `reference ${from}-${to}`,
        from,
        to,
        limit: 0,
        reactance: REACTANCE,
        ...(shift !== 0 && { shift }),
      },
    ];
  });
  if (added.length === 0) return network;
  notes.push(
    `reference buses of one island keep their angles (VA), as in MATPOWER, by lines that may carry nothing: ${listed(added.map(({ name }) => name))}; if that is not meant, leave BUS_TYPE 3 to one bus of each island`,
  );
  return { ...network, lines: [...lines, ...added] };
}

/** Such a line would be kept after each outage, and could itself be lost. A converted case has it too. */
export function checkNoReferenceLines({ lines = [] }: Network): void {
  const tie = lines.find(({ name, from, to, limit }) => limit === 0 && name === `reference ${from}-${to}`);
  if (tie)
    refuse(
      `buses ${tie.from} and ${tie.to} are reference buses of one island, whose fixed angles cannot hold after an outage; give one of them BUS_TYPE 2, or leave out --security`,
    );
}

const nameOf = (row: MatrixRow): string => String(row.at(1, 'BUS_I'));

/** Gives one bus for all that reactances join. A DC line ties no angles. */
function islandsOf(lines: readonly Line[]): (bus: string) => string {
  const parents = new Map<string, string>();
  function rootOf(bus: string): string {
    const path: string[] = [];
    let root = bus;
    for (let parent; (parent = parents.get(root)) !== undefined; root = parent) path.push(root);
    for (const each of path) parents.set(each, root);
    return root;
  }
  for (const { from, to, reactance } of lines)
    if (reactance !== undefined && rootOf(from) !== rootOf(to)) parents.set(rootOf(to), rootOf(from));
  return rootOf;
}
