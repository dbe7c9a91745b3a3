import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 64;

/** The known word closest to a mistyped one, ignoring case. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of known) {
    const score = distance(typed, candidate.toLowerCase()) / Math.max(typed.length, candidate.length);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** A clause that offers the nearest known word, to follow a message; empty unless the two are spelt nearly alike. */
export function didYouMean(word: string, known: readonly string[]): string {
  const alike = known.filter((candidate) => areSpeltAlike(word, candidate));
  const meant = nearest(word, alike);
  return meant === undefined ? '' : `; did you mean ${quote(meant)}?`;
}

/** Alike means one slip in three letters at most, or two neighbours swapped. Case and separators do not count. */
function areSpeltAlike(first: string, second: string): boolean {
  const [left, right] = [first, second].map((word) =>
    word
      .slice(0, LONGEST_COMPARED)
      .toLowerCase()
      .replace(/[\s_-]/g, ''),
  );
  if (3 * distance(left, right) <= Math.max(left.length, right.length)) return true;
  const at = [...left].findIndex((letter, index) => letter !== right[index]);
  return left.length > 2 && left.slice(0, at) + left[at + 1] + left[at] + left.slice(at + 2) === right;
}

const LIVE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Spells out each control character, line breaks included, as JSON would. */
export function inert(text: string): string {
  return text.replace(LIVE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Text for a file or a path in a message: inert, and with nothing that XML or UTF-8 cannot hold. */
export function printable(text: string): string {
  return inert(text).replace(/[\p{Cs}\ufffe\uffff]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
}

/** A user's text inside a message: quoted, short, and with no control character left live. */
export function quote(text: string): string {
  const clipped = text.length > 80 ? `${text.slice(0, 80)}…` : text;
  return inert(JSON.stringify(clipped));
}

/** A figure for a message: no trailing zeros, and a tiny amount never rounds to 0. */
export function quantity(value: number, measure: string): string {
  const rounded = Math.abs(value) < 1e-3 ? value.toPrecision(2) : value.toFixed(4);
  return `${Number(rounded)} ${inert(measure)}`.trimEnd();
}

export function megawatts(power: number): string {
  return quantity(power, 'MW');
}
