// A plan records each change before it makes it, with its own depth plus one. An event inherits that number.
import type { RepositoryAccess } from "../../delivery/github/repository.ts";
import type { Effects } from "../../store/effects.ts";
import { type Facts, pageOf } from "./payload.ts";

/** What a plan is about to change. What it has created is recorded too, under its page's URL. */
export const subjects = {
  commit: (id: string): string => `commit/${id}`,
  branch: (name: string): string => `branch/${name}`,
  issue: (number: number): string => `issue/${number}`,
  any: "any",
};

/** How late a webhook can be and still be put down to a change of which we know only the subject. */
const RECENT = 3_600_000;

/** How many of our own changes lie between an event and something that a person did. */
export async function depthOf(effects: Effects, access: RepositoryAccess, facts: Facts): Promise<number> {
  const { id } = access.repository;
  const { action = "", ref, after, issue, pull_request } = facts;
  const built = (facts.workflow_run ?? facts.check_suite)?.head_sha ?? facts.sha;
  const commit = built ?? after ?? pull_request?.head.sha;
  const commits = commit ? [subjects.commit(commit)] : [];
  const ofBuild = (built && (await effects.depthOf(id, commits))) || 0;
  if (!(await isOurs(facts, access))) return ofBuild;

  const page = pageOf(facts);
  const isNewCommit = ref?.startsWith("refs/heads/") || ["opened", "synchronize"].includes(action);
  const isNewPage = page && ["opened", "created", "published"].includes(action);
  const exact = await effects.depthOf(id, [...(isNewCommit ? commits : []), ...(isNewPage ? [page] : [])]);
  if (exact !== undefined) return exact;
  const number = (issue ?? pull_request)?.number;
  const near = [
    ...commits,
    ...(number ? [subjects.issue(number)] : []),
    ...(ref ? [subjects.branch(ref)] : []),
  ];
  return Math.max(ofBuild, (await effects.depthOf(id, [...near, subjects.any], RECENT)) ?? 1);
}

async function isOurs({ sender }: Facts, access: RepositoryAccess): Promise<boolean> {
  if (sender?.type !== "Bot") return false;
  const { name } = await access.identity();
  // Where GitHub would not tell us our own login, any bot may be us.
  return name === sender.login || !name.endsWith("[bot]");
}
