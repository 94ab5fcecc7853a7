import { lazyModule } from "../lazy-module.ts";

const diff3 = lazyModule<typeof import("node-diff3")>("node-diff3");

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
  const parts: string[][] = [];
  const clashes: Clash[] = [];
  let line = 1;
  for (const { ok = [], conflict } of diff3().diff3Merge(ours, base, theirs)) {
    if (conflict) clashes.push({ line, from: conflict.o, to: conflict.b });
    const kept = conflict?.a ?? ok;
    parts.push(kept);
    line += kept.length;
  }
  return { lines: parts.flat(), clashes };
}

export function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}
