import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORE_VERSION, pluginFault, quote } from '@valvepoint/core';
import { moduleFolders, readPackage, type Package } from './packages.js';
import { installation, PRODUCT } from './sources.js';

/** Every release since this one can stand in for those before it. A break would raise the contract's number instead. */
const FIRST_RELEASE = '0.1.0';

/** Throws if the package needs a later version of Valvepoint, or of one of its parts, than it would get. */
export async function checkPeerRanges({ name, directory, manifest }: Package): Promise<void> {
  for (const [peer, range] of Object.entries(manifest.peerDependencies ?? {})) {
    const version = versionFor(directory, peer);
    if (typeof range !== 'string' || version === undefined || (await serves(version, range))) continue;
    throw pluginFault(name, `is incompatible: it needs ${peer} ${quote(range)}, and this is ${version}`);
  }
}

/** Whether this version, or a release before it, lies in the range. */
async function serves(version: string, range: string): Promise<boolean> {
  const { default: Range } = await import('semver/classes/range.js');
  try {
    const needed = new Range(range);
    return needed.test(version) || needed.intersects(new Range(`>=${FIRST_RELEASE} <=${version}`));
  } catch {
    return false;
  }
}

/** The version of a peer that a plugin in this folder runs with, if the peer is one of ours. */
function versionFor(directory: string, peer: string): string | undefined {
  if (peer === '@valvepoint/core') return CORE_VERSION;
  const product = installation();
  if (peer === PRODUCT) return product?.version;
  if (!peer.startsWith('@valvepoint/')) return undefined;
  const [beside] = moduleFolders(directory).flatMap((folder) => readPackage(join(folder, peer)) ?? []);
  if (beside) return String(beside.manifest.version);
  return product && JSON.parse(readFileSync(join(product.directory, 'dist/lent.json'), 'utf8'))[peer];
}

/** False if either is not a semantic version. */
export async function isNewer(version: unknown, than: string): Promise<boolean> {
  const { default: parse } = await import('semver/functions/parse.js');
  const other = parse(than);
  return other !== null && parse(String(version))?.compare(other) === 1;
}
