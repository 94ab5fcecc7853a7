import { isDeepStrictEqual } from "node:util";
import { lazyModule } from "../lazy-module.ts";

// Not node-diff3: its diff takes many seconds on a lockfile, whose lines repeat.
const diff = lazyModule<typeof import("diff")>("diff");

/** Diffing is quadratic at worst. Past this many edits, a file counts as rewritten whole. */
const MOST_EDITS = 5000;

/** Two versions that grew out of `base`. Where they disagree, `ours` stands. */
export interface Versions<Value> {
  base: Value;
  ours: Value;
  theirs: Value;
}

/** A change of theirs that was not made, because we changed the same lines or their neighbours. */
export interface Clash {
  /** In the merged text, counted from 1. */
  line: number;
  from: string[];
  to: string[];
}

export function mapVersions<Value, Mapped>(
  { base, ours, theirs }: Versions<Value>,
  map: (value: Value) => Mapped,
): Versions<Mapped> {
  return { base: map(base), ours: map(ours), theirs: map(theirs) };
}

export function mergeValue<Value>({ base, ours, theirs }: Versions<Value>): Value {
  return ours === base ? theirs : ours;
}

/** The result holds no conflict markers. A final newline is merged apart, so that it clashes with nothing. */
export function mergeText(texts: Versions<string>): { text: string; clashes: Clash[] } {
  const { lines, clashes } = mergeLines(mapVersions(texts, linesOf));
  const isEnded = mergeValue(mapVersions(texts, (text) => text === "" || text.endsWith("\n")));
  const needsEnd = lines.length > 0 && (isEnded || lines.at(-1) === "");
  return { text: lines.join("\n") + (needsEnd ? "\n" : ""), clashes };
}

export function mergeLines({ base, ours, theirs }: Versions<string[]>): {
  lines: string[];
  clashes: Clash[];
} {
  const hunks = [...hunksOf(base, ours, "ours"), ...hunksOf(base, theirs, "theirs")];
  const lines: string[] = [];
  const clashes: Clash[] = [];
  const keep = (kept: string[]): void => {
    for (const line of kept) lines.push(line);
  };
  let done = 0;
  for (const region of regionsOf(hunks)) {
    keep(base.slice(done, region.start));
    const from = base.slice(region.start, region.end);
    const [own, to] = [applied(base, region, "ours"), applied(base, region, "theirs")];
    const isUntouched = isDeepStrictEqual(own, from);
    if (!(isUntouched || isDeepStrictEqual(to, from) || isDeepStrictEqual(to, own)))
      clashes.push({ line: lines.length + 1, from, to });
    keep(isUntouched ? to : own);
    done = region.end;
  }
  keep(base.slice(done));
  return { lines, clashes };
}

/** Puts `lines` in place of the base's from `start` up to `end`. */
interface Hunk {
  side: "ours" | "theirs";
  start: number;
  end: number;
  lines: string[];
}

interface Region {
  start: number;
  end: number;
  hunks: Hunk[];
}

function hunksOf(base: string[], changed: string[], side: Hunk["side"]): Hunk[] {
  const parts = diff().diffArrays(base, changed, { maxEditLength: MOST_EDITS });
  if (!parts) return [{ side, start: 0, end: base.length, lines: changed }];
  let end = 0;
  return parts.flatMap(({ added, removed, value }) => {
    const start = end;
    if (!added) end += value.length;
    return added || removed ? [{ side, start, end, lines: added ? value : [] }] : [];
  });
}

/** Hunks that overlap or touch are decided together, as in git. */
function regionsOf(hunks: Hunk[]): Region[] {
  const regions: Region[] = [];
  for (const hunk of hunks.toSorted((a, b) => a.start - b.start)) {
    const last = regions.at(-1);
    if (last && hunk.start <= last.end) {
      last.hunks.push(hunk);
      last.end = Math.max(last.end, hunk.end);
    } else regions.push({ start: hunk.start, end: hunk.end, hunks: [hunk] });
  }
  return regions;
}

function applied(base: string[], region: Region, side: Hunk["side"]): string[] {
  let done = region.start;
  const lines = region.hunks
    .filter((hunk) => hunk.side === side)
    .flatMap((hunk) => {
      const before = base.slice(done, hunk.start);
      done = hunk.end;
      return before.concat(hunk.lines);
    });
  return lines.concat(base.slice(done, region.end));
}

export function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}
