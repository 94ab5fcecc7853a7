/** The version in a tag such as `v1.2.0`, `shop-1.2.0` or `@acme/shop@1.2.0`. A preview has none. */
export function versionIn(tag: string): string | undefined {
  return /(?:^|[-@/_])v?(\d+(?:\.\d+)+(?:\.RELEASE|\.Final)?)$/.exec(tag)?.[1];
}

/** By their numbers alone. Above 0 when `a` is the later. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) =>
    version.split(".").map((part) => Number.parseInt(part, 10) || 0),
  );
  const differences = [...left, ...right].map((_, at) => (left[at] ?? 0) - (right[at] ?? 0));
  return differences.find((difference) => difference !== 0) ?? 0;
}
