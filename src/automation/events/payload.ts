import { z } from "zod";

const numbered = z.object({ number: z.number(), html_url: z.string().optional() });
const build = z.object({
  head_sha: z.string(),
  html_url: z.string().optional(),
  pull_requests: z
    .array(
      z.object({ number: z.number(), base: z.object({ repo: z.object({ id: z.number() }) }) }).nullable(),
    )
    .optional(),
});
const page = z.object({ html_url: z.string() });
const lenient = <Shape extends z.ZodType>(shape: Shape): z.ZodCatch<z.ZodOptional<Shape>> =>
  shape.optional().catch(undefined);

/** What any webhook says of who did what, and where. The graph reads the rest. */
const facts = z.object({
  action: lenient(z.string()),
  sender: lenient(z.object({ login: z.string(), type: z.string() })),
  ref: lenient(z.string()),
  after: lenient(z.string()),
  compare: lenient(z.string()),
  sha: lenient(z.string()),
  issue: lenient(numbered),
  pull_request: lenient(numbered.extend({ head: z.object({ sha: z.string() }) })),
  comment: lenient(page),
  release: lenient(page),
  check_suite: lenient(build),
  workflow_run: lenient(build),
});

export type Facts = z.output<typeof facts>;

export function factsIn(payload: unknown): Facts {
  return facts.parse(payload);
}

/** The issue or pull request that an event is about. */
export function issueIn(facts: Facts, repositoryId: number): number | undefined {
  const pulls = (facts.workflow_run ?? facts.check_suite)?.pull_requests;
  const built = pulls?.find((pull) => pull?.base.repo.id === repositoryId);
  return (facts.issue ?? facts.pull_request ?? built)?.number;
}

export function pageOf({
  comment,
  issue,
  pull_request,
  release,
  workflow_run,
  compare,
}: Facts): string | undefined {
  return (comment ?? issue ?? pull_request ?? release ?? workflow_run)?.html_url ?? compare;
}
