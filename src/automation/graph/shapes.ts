// The fields of GitHub's objects that the graph uses. Webhooks and the REST API share them.
import { z } from "zod";
import { RugError } from "../../engine/errors.ts";

const text = z.string().nullish();
const id = z.union([z.string(), z.number(), z.bigint()]).transform(String);

export const user = z.object({ login: text, name: text });
/** A commit's author: `username` in a push, and nobody on GitHub when the address is unknown there. */
const signature = z.object({ name: text, username: text, date: text });

export const repository = z.object({ name: z.string(), owner: user, default_branch: text, html_url: text });
export const label = z.object({ id: id.nullish(), name: z.string() });

const discussion = z.object({
  id,
  number: z.number(),
  title: text,
  body: text,
  state: text,
  html_url: text,
  created_at: text,
  updated_at: text,
  closed_at: text,
  user: user.nullish(),
  labels: z.array(label).nullish(),
});

export const issue = discussion.extend({
  assignees: z.array(user.nullable()).nullish(),
  closed_by: user.nullish(),
  pull_request: z.unknown().optional(),
});

const side = z.object({ ref: z.string(), sha: z.string(), repo: z.object({ id }).nullish() });

export const pullRequest = discussion.extend({
  merged_at: text,
  merged_by: user.nullish(),
  head: side,
  base: side,
});

export const comment = z.object({ id, body: text, html_url: text, updated_at: text, user: user.nullish() });
export const review = comment.extend({ state: text, submitted_at: text, commit_id: text });

export const commit = z.object({
  sha: z.string(),
  commit: z.object({ message: text, author: signature.nullish(), committer: signature.nullish() }),
  author: user.nullish(),
  committer: user.nullish(),
  parents: z.array(z.object({ sha: z.string() })).nullish(),
});

const pushedCommit = z.object({
  id: z.string(),
  message: text,
  timestamp: text,
  distinct: z.boolean().nullish(),
  author: signature.nullish(),
  committer: signature.nullish(),
});

export const push = z.object({
  ref: z.string(),
  before: z.string(),
  after: z.string(),
  compare: text,
  commits: z.array(pushedCommit),
  head_commit: pushedCommit.nullish(),
});

export const namedRef = z.object({ name: z.string(), commit: z.object({ sha: z.string() }) });
export const changedRef = z.object({ ref: z.string(), ref_type: z.string() });

export const release = z.object({
  id,
  name: text,
  body: text,
  tag_name: z.string(),
  html_url: text,
  created_at: text,
  published_at: text,
});

export const status = z.object({ id, state: text, context: text, description: text, target_url: text });

/** A check suite or a workflow run. */
export const build = z.object({
  id,
  name: text,
  status: text,
  conclusion: text,
  event: text,
  head_sha: z.string(),
  head_branch: text,
  before: text,
  html_url: text,
  created_at: text,
  updated_at: text,
  app: z.object({ id, slug: text, name: text }).nullish(),
  pull_requests: z.array(z.object({ number: z.number() }).nullable()).nullish(),
});

export const issueEvent = z.object({ event: text, commit_id: text, commit_url: text });
export const comparison = z.object({ merge_base_commit: z.object({ sha: z.string() }) });

export type Data<Shape extends z.ZodType> = z.output<Shape>;
export type PushedCommit = Data<typeof pushedCommit>;

export function read<Shape extends z.ZodType>(shape: Shape, value: unknown, what: string): Data<Shape> {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const [first] = error.issues;
  const place = first?.path.length ? `${first.path.join(".")}: ` : "";
  throw new RugError(`${what} is not as GitHub sends it (${place}${first?.message}).`);
}
