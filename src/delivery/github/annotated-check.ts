import { createHash } from "node:crypto";
import type { RestEndpointMethodTypes } from "@octokit/rest";
import { messageOf } from "../../engine/errors.ts";
import { clip, oneLine } from "../markdown.ts";
import type { CheckRun } from "./check-runs.ts";
import { isRefusal } from "./client.ts";
import { inRepository, type RepositoryAccess } from "./repository.ts";

/** Its texts are plain, not Markdown. */
export interface Annotation {
  path: string;
  /** Without one, it is shown at the top of the file. */
  line?: number;
  level: "notice" | "warning" | "failure";
  title: string;
  message: string;
}

export interface Button {
  /** Comes back with a click. At most 20 characters. */
  identifier: string;
  label: string;
  description: string;
}

export interface AnnotatedCheck extends Required<CheckRun> {
  /** The most important first. */
  annotations?: Annotation[];
  buttons?: Button[];
}

export interface Attempt {
  /** The same whenever this work is tried again, and for no other. */
  key: string;
  isRetry?: boolean;
}

export type PostedCheck = { id: number; url?: string } | { refusal: string };

type CreateParameters = RestEndpointMethodTypes["checks"]["create"]["parameters"];
type AnnotationPayload = NonNullable<NonNullable<CreateParameters["output"]>["annotations"]>[number];

export const MOST_BUTTONS = 3;
/** Each 50 cost a request, of which GitHub allows only so many. */
export const MOST_ANNOTATIONS = 250;
const PER_REQUEST = 50;
/** At four bytes a character, this is within GitHub's 64 KB. */
const MESSAGE_LIMIT = 4_000;
const LAST_LINE = 2 ** 31 - 1;

/** Goes on where an earlier attempt stopped. A refusal is returned, since a reply can still tell the result. */
export async function postAnnotatedCheck(
  access: RepositoryAccess,
  commit: string,
  check: AnnotatedCheck,
  attempt: Attempt,
): Promise<PostedCheck> {
  try {
    return await post(access, commit, check, attempt);
  } catch (error) {
    if (isRefusal(error)) return { refusal: messageOf(error) };
    throw error;
  }
}

async function post(
  { github, repository }: RepositoryAccess,
  commit: string,
  { name, conclusion, title, summary, annotations = [], buttons = [] }: AnnotatedCheck,
  { key, isRetry }: Attempt,
): Promise<PostedCheck> {
  const { checks } = github.rest;
  const place = inRepository(repository);
  const external_id = createHash("sha256").update(key).digest("hex");
  const query = { ...place, ref: commit, check_name: name, filter: "all", per_page: 100 } as const;
  const earlier = isRetry ? (await checks.listForRef(query)).data.check_runs : [];
  let run = earlier.find((candidate) => candidate.external_id === external_id);
  // GitHub appends annotations, so those that it has must not be sent again.
  const waiting = annotations.slice(run?.output.annotations_count ?? 0, MOST_ANNOTATIONS).map(toPayload);
  const actions = buttons.slice(0, MOST_BUTTONS).map(toAction);
  const ending = { status: "completed", conclusion, actions } as const;
  for (let isDone = run?.status === "completed"; !(run && isDone); ) {
    const output = { title: clip(title, 255), summary, annotations: waiting.splice(0, PER_REQUEST) };
    isDone = waiting.length === 0;
    const fields = { ...place, output, ...(isDone ? ending : ({ status: "in_progress" } as const)) };
    ({ data: run } = run
      ? await checks.update({ ...fields, check_run_id: run.id })
      : await checks.create({ ...fields, name, head_sha: commit, external_id }));
  }
  return { id: Number(run.id), url: run.html_url ?? undefined };
}

function toPayload({ path, line = 1, level, title, message }: Annotation): AnnotationPayload {
  return {
    path,
    start_line: Math.min(line, LAST_LINE),
    end_line: Math.min(line, LAST_LINE),
    annotation_level: level,
    title: clip(oneLine(title), 255),
    message: clip(message.trim() || title, MESSAGE_LIMIT),
  };
}

function toAction({ identifier, label, description }: Button): Button {
  return { identifier, label: clip(oneLine(label), 20), description: clip(oneLine(description), 40) };
}
