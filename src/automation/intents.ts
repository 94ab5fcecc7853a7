import type { Archive } from "../engine/archive/archive.ts";
import type { FoundRug } from "../registry/resolve.ts";

/** The command handlers that answer to a phrase, in any letter case and spacing, in the archives' order. */
export function handlersForIntent(archives: readonly Archive[], phrase: string): FoundRug[] {
  const wanted = normal(phrase);
  return archives.flatMap((archive) =>
    archive.rugs
      .filter(
        ({ kind, handler }) => kind === "command-handler" && handler?.intents.map(normal).includes(wanted),
      )
      .map((rug) => ({ archive, rug })),
  );
}

function normal(phrase: string): string {
  return phrase.trim().replace(/\s+/g, " ").toLowerCase();
}
