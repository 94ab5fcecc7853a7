// These URLs are pasted into READMEs, so they must keep their meaning.

import { wordsOf } from "./names.ts";

export interface ButtonTarget {
  group: string;
  artifact: string;
  name: string;
  /** A version or a range. Without one, the button follows the latest. */
  version?: string;
  /** Values to prefill. */
  parameters?: Record<string, string>;
}

/** Keeps a parameter apart from `version`, and from whatever else a page puts in its query. */
const PARAMETER_PREFIX = "p.";

/** `/run/acme/rugs/AddNeo4j?version=1.2.0&p.module=orders` */
export function runPath(target: ButtonTarget): string {
  const query = new URLSearchParams(target.version ? { version: target.version } : {});
  for (const [name, value] of Object.entries(target.parameters ?? {}))
    query.set(PARAMETER_PREFIX + name, value);
  return `/run/${pathOf(target)}${query.size > 0 ? `?${query}` : ""}`;
}

/** The inverse of the query that `runPath` writes. Other keys are ignored. */
export function readRunQuery(query: URLSearchParams): {
  version?: string;
  parameters: Record<string, string>;
} {
  const pairs = [...query]
    .filter(([key]) => key.startsWith(PARAMETER_PREFIX))
    .map(([key, value]) => [key.slice(PARAMETER_PREFIX.length), value]);
  return { version: query.get("version") || undefined, parameters: Object.fromEntries(pairs) };
}

export function badgePath(target: ButtonTarget): string {
  return `/badge/${pathOf(target)}.svg`;
}

/** "Add Neo4j" for `AddNeo4j`. */
export function buttonLabel(name: string): string {
  return wordsOf(name).join(" ");
}

/** `appUrl` has no final slash. */
export function buttonMarkdown(appUrl: string, target: ButtonTarget): string {
  return `[![${buttonLabel(target.name)}](${appUrl}${badgePath(target)})](${appUrl}${runPath(target)})`;
}

function pathOf({ group, artifact, name }: ButtonTarget): string {
  // A bracket would end a Markdown link.
  return [group, artifact, name]
    .map(encodeURIComponent)
    .join("/")
    .replaceAll("(", "%28")
    .replaceAll(")", "%29");
}
