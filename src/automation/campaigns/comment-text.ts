import { fullName } from "../../delivery/github/repository.ts";
import {
  type Block,
  blocks,
  type Content,
  clip,
  code,
  codeBlock,
  details,
  joined,
  link,
  list,
  type Markdown,
  md,
  table,
} from "../../delivery/markdown.ts";
import { openActions } from "./actions.ts";
import type { Campaign } from "./campaign.ts";
import { byState, countRepositories, type Entry, STATE_LABELS } from "./entry.ts";
import { isCounted, summaryOf } from "./summary.ts";

export interface Tracked {
  campaign: Campaign;
  entries: Entry[];
  /** Those that every reader of the comment may see. */
  shown: Entry[];
  /** Of some that are shown, by repository id. */
  diffs: Map<number, string>;
  url?: string;
}

const MOST_LISTED = 60;
const LONGEST_REASON = 200;
/** With the diffs and the tables, it keeps the comment within GitHub's limit. */
const ROOM_FOR_LISTS = 30_000;

export function trackingComment({ campaign, entries, shown, diffs, url }: Tracked): Markdown {
  const { order } = campaign;
  const counted = entries.filter(isCounted);
  const counts = byState(counted).map(([state, { length }]) => [STATE_LABELS[state], length]);
  const hidden = counted.length - shown.length;
  const isUnconfirmed = entries.some(({ state }) => state === "ready");
  return blocks(
    md`### Campaign: ${code(order.rug.name)} in ${code(order.typed)}`,
    md`${summaryOf(campaign, entries)} This comment is kept up to date${url ? md`, and so is ${link("the campaign's page", url)}` : ""}.`,
    counts.length > 0 && table(["State", "Repositories"], counts),
    ...commands(campaign, entries),
    hidden > 0 && md`Counted but not named here: ${countRepositories(hidden, "private")}.`,
    isUnconfirmed &&
      diffs.size < entries.filter(({ preview, state }) => state === "ready" && preview?.change).length &&
      md`Not every diff is shown here. ${url ? "The campaign's page has" : "`rug edit --repos --dry-run` prints"} them all.`,
    ...lists(shown),
    ...shown.map(({ repository }) => {
      const diff = diffs.get(repository.id);
      return diff !== undefined && details(`Diff of ${repository.name}`, codeBlock(diff, "diff"));
    }),
  );
}

function commands(campaign: Campaign, entries: Entry[]): Block[] {
  const { id } = campaign;
  const names = openActions(campaign, entries).map(({ name }) => name);
  const others = names
    .filter((name) => name !== "confirm")
    .map((name) => code(`/rug campaign ${name} ${id}`));
  return [
    names.includes("confirm") &&
      blocks(
        md`To go ahead with exactly these changes, ${code(campaign.requester)} comments:`,
        codeBlock(`/rug campaign confirm ${id}`),
      ),
    others.length > 0 && md`Commands: ${joined(others)}.`,
  ];
}

function lists(shown: Entry[]): Block[] {
  let room = ROOM_FOR_LISTS;
  return byState(shown).map(([state, entries]) => {
    const more = entries.length > MOST_LISTED ? [`… and ${entries.length - MOST_LISTED} more.`] : [];
    const block = details(STATE_LABELS[state], list([...entries.slice(0, MOST_LISTED).map(line), ...more]));
    room -= block.source.length;
    return room >= 0 && block;
  });
}

function line({ repository, pullRequest, reason, state, preview }: Entry): Content {
  const name = code(fullName(repository));
  const issues = state === "ready" ? (preview?.issues ?? []).map(({ title }) => `Raises "${title}".`) : [];
  const remark = clip([reason ?? [], issues].flat().join(" "), LONGEST_REASON);
  return md`${pullRequest ? link(name, pullRequest.url) : name}${remark && md`: ${remark}`}`;
}
