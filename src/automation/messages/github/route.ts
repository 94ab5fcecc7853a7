import { isLasting } from "../../../delivery/faults.ts";
import type { NodeSnapshot } from "../../../engine/handlers/plan/plan.ts";
import type { Outgoing, Routing } from "../destination.ts";
import { type Thread, threadAt } from "./thread.ts";

/** Without `repository`, one of the handler's own repository. */
interface IssueName {
  repository?: string;
  issue: number;
}

/** A response, a user and a channel that is not mapped all mean the thread in which the plan began. */
export async function threadsFor(message: Outgoing, routing: Routing<Thread>): Promise<Thread[]> {
  const { reach, thread, note } = routing;
  const { channels = {} } = await reach.home.config();
  const mapped = (channel: string): IssueName | undefined => {
    const [, issue] = Object.entries(channels).find(([name]) => isSameChannel(name, channel)) ?? [];
    return issue === undefined ? undefined : issueNamed(issue);
  };
  const wanted = message.channels.map(mapped);
  if (message.kind === "lifecycle") {
    const own = thread ? undefined : mapped(reach.home.access.repository.name);
    wanted.push((message.node && issueOf(message.node)) ?? own);
  } else if (message.kind === "response" || message.users.length > 0 || wanted.length === 0) {
    wanted.push(undefined);
  }

  const threads = new Map<string, Thread>();
  for (const name of wanted) {
    try {
      const found = name ? await open(name, routing) : thread;
      if (!found) continue;
      // Our own reports already leave out what their readers may not see.
      if (message.contentType !== "report") reach.checkAudience(found.repository);
      threads.set(found.id, found);
    } catch (error) {
      if (!isLasting(error)) throw error;
      note(`A message was withheld. ${error.message}`);
    }
  }
  return [...threads.values()];
}

async function open({ repository, issue }: IssueName, { reach }: Routing<Thread>): Promise<Thread> {
  const access = repository ? await reach.accessTo(repository, "write") : reach.home.access;
  return threadAt(reach.cause.installationId, access.repository, issue);
}

function isSameChannel(configured: string, channel: string): boolean {
  return configured.replace(/^#/, "").toLowerCase() === channel.toLowerCase();
}

/** `12`, `#12` or `acme/ops#12`. */
function issueNamed(text: string): IssueName {
  const [issue, repository] = text.split("#").reverse();
  return { repository: repository || undefined, issue: Number(issue) };
}

function issueOf(node: NodeSnapshot): IssueName | undefined {
  const { type, number, url = "" } = node;
  if (type !== "Issue" && type !== "PullRequest") {
    const parent = (node.issue ?? node.pullRequest) as NodeSnapshot | undefined;
    return parent?.type ? issueOf(parent) : undefined;
  }
  if (!Number.isInteger(number)) return undefined;
  const repo = node.repo as NodeSnapshot | undefined;
  const inUrl = /([^/]+\/[^/]+)\/(?:issues|pull)\/\d+$/.exec(url)?.[1];
  return {
    repository: repo?.owner && repo.name ? `${repo.owner}/${repo.name}` : inUrl,
    issue: Number(number),
  };
}
