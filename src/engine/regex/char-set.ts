type Range = readonly [first: number, last: number];

/** Code points, as sorted ranges that neither touch nor overlap. */
export type CharSet = readonly Range[];

const LAST_CODE_POINT = 0x10ffff;

export const ANY: CharSet = [[0, LAST_CODE_POINT]];

/** From pairs of first and last characters: "azAZ". */
export function rangesOf(pairs: string): CharSet {
  const points = Array.from(pairs, codePoint);
  return union(
    points.flatMap((first, index): Range[] =>
      index % 2 === 0 ? [[first, points[index + 1] as number]] : [],
    ),
  );
}

export function codePoint(char: string): number {
  return char.codePointAt(0) as number;
}

export function union(...sets: CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return complement(union(complement(a), complement(b)));
}

/** Adds the other case of those of its characters that are among `letters`. */
export function withBothCases(set: CharSet, letters: CharSet): CharSet {
  const others: Range[] = [];
  for (const [first, last] of intersection(set, letters)) {
    for (let point = first; point <= last; point += 1) {
      const char = String.fromCodePoint(point);
      for (const other of [char.toLowerCase(), char.toUpperCase()]) {
        if ([...other].length === 1) others.push([codePoint(other), codePoint(other)]);
      }
    }
  }
  return union(set, others);
}

/** As JavaScript source for the `u` flag. It never holds a literal parenthesis. */
export function toSource(set: CharSet): string {
  const [only] = set;
  if (only && set.length === 1 && only[0] === only[1]) return charSource(only[0]);
  const parts = set.map(([first, last]) =>
    first === last ? charSource(first) : `${charSource(first)}-${charSource(last)}`,
  );
  return `[${parts.join("")}]`;
}

function charSource(point: number): string {
  const char = String.fromCodePoint(point);
  return /\w/.test(char) ? char : `\\u{${point.toString(16)}}`;
}
