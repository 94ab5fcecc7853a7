import { blocks, type Content, code, joined, list, type Markdown, md } from "../../../delivery/markdown.ts";
import type { NodeSnapshot } from "../../../engine/handlers/plan/plan.ts";
import { wordsOf } from "../../../registry/names.ts";
import { webLink } from "./plain-text.ts";

/** The relations that are worth a line, where the handler's expression has loaded them. */
const FACTS = {
  openedBy: "Opened by",
  closedBy: "Closed by",
  author: "Author",
  by: "By",
  merger: "Merged by",
  assignees: "Assigned to",
  labels: "Labels",
  resolvingCommits: "Resolved by",
  commits: "Commits",
  commit: "Commit",
  tag: "Tag",
  builds: "Builds",
  statuses: "Statuses",
  reviews: "Reviews",
};

/** A node's name and state, and a line for each of its relations. */
export function lifecycleText(node: NodeSnapshot): Markdown {
  const type = wordsOf(node.type)
    .join(" ")
    .replace(/ \w/g, (letter) => letter.toLowerCase());
  const state = stateOf(node);
  const title = node.title ?? node.message ?? node.description;
  const facts = Object.entries(FACTS).flatMap(([relation, label]) => {
    const related = [node[relation]].flat().filter((other) => typeof other === "object");
    return related.length > 0 ? md`${label}: ${joined(related.map(brief))}` : [];
  });
  const heading = md`**${type} ${nameOf(node)}${state ? md`: ${state}` : ""}**`;
  return blocks(
    heading,
    typeof title === "string" && title !== "" && md`${title.split("\n")[0] ?? ""}`,
    facts.length > 0 && list(facts),
  );
}

function brief(node: NodeSnapshot): Markdown {
  const state = stateOf(node);
  return state ? md`${nameOf(node)} (${state})` : nameOf(node);
}

function stateOf({ merged, state, status }: NodeSnapshot): string | undefined {
  const value = merged === true ? "merged" : (state ?? status);
  return typeof value === "string" ? value : undefined;
}

function nameOf({ url, number, sha, login, name, context, branch, id }: NodeSnapshot): Markdown {
  const short = typeof sha === "string" ? sha.slice(0, 7) : undefined;
  const text = [short, login, name, context, branch, id].find((value) => typeof value === "string");
  const label: Content = typeof number === "number" ? md`#${number}` : code(text ?? "…");
  return webLink(label, url);
}
