import type { Archive, RugInfo } from "../engine/archive/archive.ts";
import type { FoundRug } from "../registry/resolve.ts";

/** The command handlers that answer to a phrase, in any letter case and spacing, in the archives' order. */
export function handlersForIntent(archives: readonly Archive[], phrase: string): FoundRug[] {
  return archives.flatMap((archive) =>
    archive.rugs.filter((rug) => hasIntent(rug, phrase)).map((rug) => ({ archive, rug })),
  );
}

export function hasIntent({ kind, handler }: RugInfo, phrase: string): boolean {
  return kind === "command-handler" && (handler?.intents ?? []).map(normal).includes(normal(phrase));
}

function normal(phrase: string): string {
  return phrase.trim().replace(/\s+/g, " ").toLowerCase();
}
