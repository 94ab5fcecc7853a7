import type { MicroMatcher } from "./PathExpression";

export type { MicroMatcher };

/** Matches the first alternative that lets the whole pattern match. */
export function Or(alternatives: MicroMatcher[]): MicroMatcher {
  return { kind: "or", components: alternatives };
}
