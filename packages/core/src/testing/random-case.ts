import type { Case, Segment, Unit } from '../case/schema.js';
import { clipRanges } from '../model/ranges.js';
import { createRandom, randomIndex, type Random } from '../random.js';
import { lossOf } from '../rules/balance/check.js';
import type { Loss } from '../rules/balance/keys.js';
import { allowedRanges } from '../rules/zones/rows.js';
import { between } from './between.js';

export interface RandomCaseShape {
  /** Defaults to between 2 and 6. */
  units?: number;
  /** Defaults to one case in two. */
  losses?: boolean;
}

export interface RandomCase {
  case: Case;
  /** A dispatch that meets the demand, which shows that the case is feasible. */
  witness: number[];
}

/** A small, feasible one-period case that mixes every feature, with awkward figures: negative, zero, fixed and at the extremes. */
export function randomCase(seed: number, shape: RandomCaseShape = {}): RandomCase {
  const random = createRandom(seed, 'case');
  const count = shape.units ?? 2 + randomIndex(random, 5);
  const units: Unit[] = [];
  while (units.length < count) {
    const twin = units.length > 0 && random() < 0.2;
    units.push(twin ? structuredClone(units[randomIndex(random, units.length)]) : randomUnit(random));
  }
  const loss = (shape.losses ?? random() < 0.5) ? randomLoss(random, count) : undefined;
  const extreme = random();
  const witness = units.map((unit) => {
    const { p0, rampUp = Infinity, rampDown = Infinity } = unit;
    const ranges =
      p0 === undefined ? allowedRanges(unit) : clipRanges(allowedRanges(unit), p0 - rampDown, p0 + rampUp);
    if (extreme < 0.05) return ranges[0][0];
    if (extreme > 0.95) return ranges[ranges.length - 1][1];
    const [from, to] = ranges[randomIndex(random, ranges.length)];
    return from + random() * (to - from);
  });
  const demand = witness.reduce((sum, output) => sum + output, 0) - lossOf(loss, witness);
  return { case: { name: `random-${seed}`, demand, units, ...(loss && { loss }) }, witness };
}

function randomUnit(random: Random): Unit {
  const pmin = Math.round(between(random, -20, 80));
  const pmax = random() < 0.08 ? pmin : pmin + Math.round(between(random, 20, 200));
  const inside = (): number => Math.round(between(random, pmin, pmax));
  const unit: Unit =
    random() < 0.35
      ? { pmin, pmax, segments: randomSegments(random, pmin, pmax) }
      : randomCurve(random, pmin, pmax);
  if (random() < 0.35) {
    unit.zones = Array.from({ length: 1 + randomIndex(random, 2) }, () => {
      const from = inside();
      return [from, from + Math.round(between(random, 1, 40))];
    });
  }
  if (random() < 0.3) {
    const ranges = allowedRanges(unit);
    const [from, to] = ranges[randomIndex(random, ranges.length)] ?? [pmin, pmax];
    unit.p0 = Math.round(between(random, from, to));
    if (random() < 0.8) unit.rampUp = Math.round(between(random, 0, 80));
    if (random() < 0.8) unit.rampDown = Math.round(between(random, 0, 80));
  }
  return allowedRanges(unit).length > 0 ? unit : randomUnit(random);
}

function randomSegments(random: Random, pmin: number, pmax: number): Segment[] {
  const count = 2 + randomIndex(random, 2);
  const edge = (index: number): number => Math.round(pmin + ((pmax - pmin) * index) / count);
  return Array.from({ length: count }, (_, index) => {
    // Mostly touching, sometimes overlapping or leaving a gap.
    const shift = index > 0 && random() < 0.4 ? Math.round(between(random, -15, 15)) : 0;
    const from = Math.min(edge(index) + shift, edge(index + 1));
    return { fuel: `fuel-${index + 1}`, ...randomCurve(random, from, edge(index + 1)) };
  });
}

function randomCurve(random: Random, pmin: number, pmax: number): Segment {
  const coefficient = (typical: number): number => {
    const kind = random();
    return kind < 0.1 ? 0 : (kind < 0.22 ? -typical : typical) * between(random, 0.3, 1.7);
  };
  const curve = {
    pmin,
    pmax,
    a: coefficient(200),
    b: coefficient(9),
    c: coefficient(random() < 0.3 ? 0.1 : 0.005),
  };
  if (random() < 0.35) return curve;
  return {
    ...curve,
    e: coefficient(random() < 0.3 ? 10 : 120),
    f: coefficient(random() < 0.15 ? 0.6 : 0.07),
  };
}

function randomLoss(random: Random, count: number): Loss {
  const scale = 4e-4 / count;
  const indefinite = random() < 0.5;
  const entry = (diagonal: boolean): number =>
    scale *
    (indefinite ? between(random, -1, 1) : diagonal ? between(random, 1, 2) : between(random, -0.2, 0.4));
  const indices = Array.from({ length: count }, (_, index) => index);
  return {
    B: indices.map((row) => indices.map((column) => entry(row === column))),
    B0: indices.map(() => between(random, -0.01, 0.01)),
    B00: between(random, 0, 1),
  };
}
