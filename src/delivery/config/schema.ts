// The one description of `.github/rug.yml`. Add a key here, and to docs/configuration.md.
import { z } from "zod";
import { ARCHIVE_NAME } from "../../registry/names.ts";
import { isRange } from "../../registry/versions.ts";
import { HOST_PATTERN_ADVICE, isHostPattern } from "../host-patterns.ts";

const HOST = `must be ${HOST_PATTERN_ADVICE}`;
const ARCHIVE = "must be group:artifact, with @version or @range to pin one";
const ISSUE = "must be an issue, such as 12 or acme/ops#12";
const REPOSITORY = 'must be a repository\'s name, or "*" for all';
const REVIEWER = "must be a login, or organisation/team";

const archive = z
  .string(ARCHIVE)
  .regex(ARCHIVE_NAME, ARCHIVE)
  .refine((name) => isRange(ARCHIVE_NAME.exec(name)?.[3] ?? "latest"), "has no version or range after its @");

const parameters = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String));

const handler = z
  .union([z.boolean(), z.null(), parameters], "must be true, false or a map of parameters to values")
  .transform((value) => (value === true || value === null ? {} : value));

const issue = z.union(
  [z.int().positive(ISSUE), z.string().regex(/^(([\w.-]+\/[\w.-]+)?#)?[1-9]\d*$/, ISSUE)],
  ISSUE,
);

const reviewer = z.string(REVIEWER).regex(/^@?[\w-]+(\/[\w.-]+)?$/, REVIEWER);

const host = z.string(HOST).refine(isHostPattern, HOST);

export const configSchema = z
  .strictObject(
    {
      archives: z
        .array(archive, "must be a list")
        .describe("Published archives to trust: their Rugs run by a short name, without a preview."),
      handlers: z
        .record(z.string(), handler, "must be a map of handlers' names")
        .describe("Handlers to turn on, each with true or its parameters, or to turn off with false."),
      channels: z
        .record(z.string(), issue.transform(String), "must be a map of channels to issues")
        .describe("For each channel that handlers write to, the issue that gets its messages."),
      http: z
        .strictObject({ hosts: z.array(host, "must be a list") }, "must be a map with hosts")
        .describe("The hosts that handlers may call with the function http."),
      allowHandlersFrom: z
        .array(z.string(REPOSITORY).regex(/^(\*|([\w.-]+\/)?[\w.-]+)$/, REPOSITORY), "must be a list")
        .describe("Repositories whose handlers may read and change this one."),
      labels: z
        .array(z.string("must be text").min(1, "must not be empty"), "must be a list")
        .describe("Labels for the pull requests that Rug opens."),
      reviewers: z.array(reviewer, "must be a list").describe("People and teams to ask for a review."),
      draft: z.boolean("must be true or false").describe("Open pull requests as drafts."),
      signCommits: z
        .boolean("must be true or false")
        .describe("Have GitHub sign Rug's commits. By default, it does where a ruleset requires that."),
      testPullRequests: z
        .boolean("must be true or false")
        .describe("Run the scenarios in .atomist for each pull request."),
      publishTags: z
        .boolean("must be true or false")
        .describe("Publish .atomist when a version tag is pushed."),
    },
    "must be a map of names to values",
  )
  .partial()
  .meta({ title: "Rug's configuration of a repository" });

/** A handler is `false` when it is turned off, and otherwise its parameters. */
export type RepositoryConfig = z.output<typeof configSchema>;

export function configJsonSchema(): object {
  return z.toJSONSchema(configSchema, { io: "input", target: "draft-7" });
}
