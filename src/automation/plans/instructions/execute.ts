import { refuseIfDeclined } from "../../../delivery/declined.ts";
import { unlessRefused } from "../../../delivery/github/client.ts";
import { inRepository, type RepositoryAccess } from "../../../delivery/github/repository.ts";
import { md } from "../../../delivery/markdown.ts";
import { RugError } from "../../../engine/errors.ts";
import type { Instruction } from "../../../engine/handlers/plan/plan.ts";
import { subjects } from "../../events/depth.ts";
import type { FunctionCall } from "../../functions/call.ts";
import { failure, SignInFirst, type StepContext, type StepResult } from "../step.ts";

export async function execute(instruction: Instruction, step: StepContext): Promise<StepResult> {
  const { services, cause, home, reach, scope, draft } = step;
  const { functions, store } = services;
  const { name, parameters } = instruction;
  const isRepeatable = functions.isRepeatable(instruction);
  if (!isRepeatable && (await draft.read())) {
    return failure(
      `Rug was interrupted during ${name}, which may have taken effect, so it was not repeated.`,
    );
  }

  const changed: number[] = [];
  const accessTo: FunctionCall["accessTo"] = async ({ owner, name: repo }, needs, options) => {
    const needsConsent = needs === "write" || options?.lendsUserToken;
    const access = await reach.accessTo(`${owner}/${repo}`, needs, { needsConsent });
    if (needs === "read") return access;
    reach.checkAudience(access.repository);
    if (!cause.requester) await spareClosedPullRequest(instruction, access);
    const issue = Number(parameters.issue);
    changed.push(access.repository.id);
    await store.effects.record(
      access.repository.id,
      issue ? subjects.issue(issue) : subjects.any,
      cause.depth + 1,
    );
    return access;
  };
  const call = {
    instruction,
    key: step.key,
    archive: await home.archiveOf(scope),
    isOwn: !scope.archive,
    declaredSecrets: scope.secrets,
    requester: cause.requester,
    home: home.target.access,
    allowedHosts: (await home.target.config()).http?.hosts ?? [],
    accessTo,
  };
  if (!isRepeatable) await draft.write("begun");
  const result = await functions.execute(call);
  if (result.status === "needs-sign-in") {
    await draft.write("");
    throw new SignInFirst(result.purpose);
  }

  const { status, msg, code, body } = result;
  const isSuccess = status === "success";
  const link = isSuccess && changed.length > 0 ? pageIn(body, services.settings.github.webUrl) : undefined;
  for (const id of changed) if (link) await store.effects.record(id, link, cause.depth + 1);
  const summary = `${name} ${isSuccess ? "succeeded" : "failed"}${code ? ` (${code})` : ""}.`;
  const response = { isSuccess, message: msg, code, body };
  const line = isSuccess ? summary : (msg ?? summary);
  return { response, link, log: [line], reply: isSuccess ? undefined : md`${line}`.source };
}

/** The page of what a call to GitHub made or changed. */
function pageIn(body: string | undefined, webUrl: string): string | undefined {
  try {
    const url: unknown = JSON.parse(body ?? "")?.html_url;
    return typeof url === "string" && url.startsWith(`${webUrl}/`) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** An event never reopens or proposes again what a person has closed. */
async function spareClosedPullRequest(
  { name, parameters }: Instruction,
  access: RepositoryAccess,
): Promise<void> {
  if (name === "raise-github-pull-request") await refuseIfDeclined(access, parameters.head ?? "");
  if (name !== "reopen-github-issue") return;
  const pull = await unlessRefused(
    access.github.rest.pulls.get({
      ...inRepository(access.repository),
      pull_number: Number(parameters.issue),
    }),
  );
  if (pull) throw new RugError("An event does not reopen a pull request.");
}
