import type { EntryState } from "../../store/campaign-entries.ts";
import { unseenWarning } from "../unseen-files.ts";
import type { Campaign } from "./campaign.ts";
import { countRepositories, type Entry } from "./entry.ts";

/** Where a campaign stands, as plain text. */
export function summaryOf({ status }: Campaign, entries: readonly Entry[]): string {
  const count = (...states: EntryState[]): number =>
    entries.filter(({ state }) => states.includes(state)).length;
  const open = count("open", "checks-failing");
  if (status === "unlisted") return "GitHub would not list the repositories. Nothing was pushed.";
  if (status === "paused") return "Paused.";
  if (status === "closed") return open + count("queued") > 0 ? "Closing the pull requests." : "Closed.";
  if (status === "selecting" || count("previewing") > 0) return "Previewing. Nothing is pushed unconfirmed.";
  if (count("ready") > 0) {
    const unseen = entries.reduce(
      (sum, { state, preview }) => sum + (state === "ready" ? (preview?.unseen ?? 0) : 0),
      0,
    );
    const warning = unseen > 0 ? ` ${unseenWarning(unseen)}` : "";
    return `${countRepositories(count("ready"))} would change, once that is confirmed.${warning}`;
  }
  if (count("queued") > 0) return "Opening pull requests, as fast as GitHub allows.";
  const all = open + count("merged", "closed");
  if (all > 0) return `Pull requests merged: ${count("merged")} of ${all}.`;
  if (count("issues-raised") > 0) return "The issues have been raised.";
  return entries.length > 0 ? "No pull request was opened." : "The selector finds no repository.";
}

/** A repository counts only once the requester is known to see it. */
export function isCounted({ state }: Entry): boolean {
  return state !== "previewing";
}
