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

export function newestFirst<Item extends { version: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => semver().rcompare(a.version, b.version, { loose: true }));
}

/** The newest in the range, a release before a prerelease. Only its exact version finds a withdrawn one. */
export function pickVersion<Item extends { version: string; isWithdrawn?: boolean }>(
  items: readonly Item[],
  range = "latest",
): Item | undefined {
  const exact = semver().valid(toNpmRange(range), { loose: true });
  if (exact) return items.find(({ version }) => version === exact);
  const fitting = newestFirst(items).filter(
    ({ version, isWithdrawn }) => !isWithdrawn && isInRange(version, range),
  );
  return fitting.find(({ version }) => !semver().prerelease(version)) ?? fitting[0];
}

/** `1.2.0` for `v1.2.0`; undefined for what is not a semantic version. */
export function toVersion(text: string): string | undefined {
  return semver().valid(text) ?? undefined;
}

export function isRange(text: string): boolean {
  return text === "latest" || semver().validRange(toNpmRange(text), { loose: true }) !== null;
}
