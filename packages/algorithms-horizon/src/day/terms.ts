import type { Range, Term } from '@valvepoint/core';

/** Which way a stand-in for a curve may err: −1 keeps it under the curve, and 1 over it. */
export type Side = -1 | 1;

export function isCurved({ c, scale }: Term): boolean {
  return c !== 0 || scale !== 0;
}

export function times(term: Term, factor: number): Term {
  const { a, b, c, scale, bend } = term;
  return { ...term, a: a * factor, b: b * factor, c: c * factor, scale: scale * factor, bend: bend * factor };
}

/** The slope between two outputs with no kink between them. It keeps every digit however close they are. */
export function chordSlope({ b, c, scale, rate, bend, kink }: Term, from: number, to: number): number {
  const polynomial = b + c * (from + to) + (from >= kink ? bend : 0);
  if (scale === 0) return polynomial;
  return polynomial + (scale * Math.exp(rate * from) * Math.expm1(rate * (to - from))) / (to - from);
}

/** The term with a parabola in place of its exponential, which touches it at `touch` and stays to one side over a range. */
export function quadraticBound(term: Term, touch: number, [from, to]: Range, side: Side): Term {
  const { scale, rate } = term;
  if (scale === 0) return term;
  const bends = [from, to].map((end) => (scale * rate * rate * Math.exp(rate * end)) / 2);
  const bend = side < 0 ? Math.min(...bends) : Math.max(...bends);
  const at = Math.min(to, Math.max(from, touch));
  const value = scale * Math.exp(rate * at);
  const a = term.a + value - rate * value * at + bend * at * at;
  return { ...term, a, b: term.b + rate * value - 2 * bend * at, c: term.c + bend, scale: 0, rate: 0 };
}

/** Likewise with a straight line in place of all that is curved: a tangent or a chord, whichever lies to that side. */
export function linearBound(term: Term, touch: number, range: Range, side: Side): Term {
  const bound = quadraticBound(term, touch, range, side);
  const [from, to] = side * bound.c < 0 ? [touch, touch] : range;
  return { ...bound, a: bound.a - bound.c * from * to, b: bound.b + bound.c * (from + to), c: 0 };
}
