import type { Catalog } from "../../delivery/catalog.ts";
import type { EditRequest, Refusal } from "../../delivery/edit-request.ts";
import type { GenerateOutcome } from "../../delivery/generate/project.ts";
import { blocks, code, type Markdown, md } from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { failureList } from "../../delivery/test-report-text.ts";
import type { KeptPullRequest, Standing } from "../../delivery/upkeep/kept-pull-request.ts";
import { runAgain } from "../../delivery/upkeep/run-again.ts";
import type { Runs } from "../../store/runs.ts";
import { editReply, runLink } from "../commands/edit-reply.ts";
import { placeOf, recordRun } from "../recorded-edit.ts";

export interface Refreshed {
  /** With `nothing-left`, it is for the caller to close the pull request. */
  status: "refreshed" | "nothing-left" | "left-alone" | "previewed" | "failed";
  text: Markdown;
}

export interface RefreshContext {
  catalog: Catalog;
  runs: Runs;
  /** Names the run's cause. */
  key: string;
}

/** Makes an open pull request's change again, on its base as it is now. */
export async function refresh(
  pull: KeptPullRequest,
  { merging, madeBy }: Standing,
  { catalog, runs, key }: RefreshContext,
  asked: Partial<Pick<EditRequest, "preview" | "confirmed" | "parameters">> = {},
): Promise<Refreshed> {
  const { target } = pull;
  const { recipe, branch, base } = pull.record;
  if (madeBy !== "us") return leftAlone(madeBy);
  // Without a run, since not every editor can tell that its work is done.
  if (merging === "contained")
    return { status: "nothing-left", text: md`${code(base)} has this change already.` };
  if (!recipe) return failed(md`Its request was stored under a key that this App no longer has. Ask anew.`);

  const request = {
    ...recipe.request,
    parameters: { ...recipe.request.parameters, ...asked.parameters },
    preview: asked.preview,
    confirmed: asked.confirmed,
    isRetry: undefined,
    base,
    refreshes: branch,
  };
  const recorder = { runs, key, publicUrl: target.services.publicUrl };
  const outcome = await recordRun(recorder, placeOf(target.access.repository), request, (linked, onStep) =>
    runAgain(catalog, target, recipe, linked, onStep),
  );
  return refreshedBy(outcome);
}

function refreshedBy(outcome: GenerateOutcome | Refusal): Refreshed {
  switch (outcome.status) {
    case "opened":
    case "updated":
    case "up-to-date":
      return { status: "refreshed", text: editReply(outcome) };
    case "previewed":
      return { status: "previewed", text: editReply(outcome) };
    case "no-change":
    case "not-applicable": {
      const { rug, base, result } = outcome.edit;
      const why = result.reason ? md` ${asSentence(result.reason)}` : "";
      return {
        status: "nothing-left",
        text: md`${code(rug.name)} has nothing left to change on ${code(base)}.${why}`,
      };
    }
    case "branch-taken":
      return leftAlone("person");
    case "created":
      throw new Error("A repository with a pull request cannot be empty");
    case "refused":
      return failed(md`${outcome.reason}`);
    case "tests-failed":
      return failed(
        blocks(md`The archive fails its own tests:`, failureList(outcome.report), runLink(outcome.edit)),
      );
    default:
      return failed(editReply(outcome));
  }
}

function leftAlone(madeBy: Standing["madeBy"]): Refreshed {
  const text =
    madeBy === "person"
      ? md`The branch has a commit that Rug did not make, so Rug leaves it alone. Bring it up to date by hand, or delete the branch and ask anew.`
      : md`A handler put several edits on this branch, and Rug can only repeat the last. Bring it up to date by hand, or run the handler again.`;
  return { status: "left-alone", text };
}

export function failed(cause: Markdown): Refreshed {
  return {
    status: "failed",
    text: blocks(md`Rug could not refresh this pull request, and left it as it is.`, cause),
  };
}
