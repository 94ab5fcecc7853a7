import { lazyModule } from "../engine/lazy-module.ts";

const semver = lazyModule<typeof import("semver")>("semver");

const MAVEN_RANGE = /^([[(])\s*([^,\s]*)\s*(?:(,)\s*([^,\s]*)\s*)?([\])])$/;

/** Whether a version lies in an npm range, or in a Maven one such as `[1.0.0,2.0.0)`. */
export function isInRange(version: string, range: string): boolean {
  return (
    version === range || range === "latest" || semver().satisfies(version, toNpmRange(range), { loose: true })
  );
}

function toNpmRange(range: string): string {
  const [, open, low, comma, high, close] = MAVEN_RANGE.exec(range.trim()) ?? [];
  if (!open) return range;
  if (!comma) return low ?? "";
  const from = low ? `${open === "[" ? ">=" : ">"}${low}` : "";
  const to = high ? `${close === "]" ? "<=" : "<"}${high}` : "";
  return `${from} ${to}`.trim();
}
