import { blocks, code, type Markdown, md } from "../../delivery/markdown.ts";
import type { KeptPullRequest } from "../../delivery/upkeep/kept-pull-request.ts";
import { failed, type RefreshContext, type Refreshed, refresh } from "./refresh.ts";

/** Does whatever a pull request needs after it or its base has changed, and speaks only if people must act. */
export async function keepUp(pull: KeptPullRequest, context: RefreshContext): Promise<void> {
  if (pull.record.state !== "open") return pull.deleteBranch();
  const standing = await pull.standing();
  // One that still merges is left alone, or its CI would run again for nothing.
  if (!standing || standing.merging === "clean" || standing.merging === "merged") return;
  if (standing.merging === "contained" && standing.madeBy !== "us") return;
  const { status, text } = await refresh(pull, standing, context);
  if (status === "refreshed") return;
  if (status === "nothing-left") {
    await pull.sayOnce(`${status}/${pull.record.commit}`, md`${text} Closing this pull request.`);
    return pull.close();
  }
  await tell(pull, status, blocks(md`This pull request conflicts with ${code(pull.record.base)}.`, text));
}

export function tellOfFailure(pull: KeptPullRequest, cause: Markdown): Promise<void> {
  return tell(pull, "failed", failed(cause).text);
}

/** What may pass is said once for each commit of ours, however often the base moves. */
function tell(pull: KeptPullRequest, status: Refreshed["status"], text: Markdown): Promise<void> {
  if (status === "left-alone") return pull.sayOnce(status, text);
  const next = status === "failed" && md`Rug tries again whenever the base moves, and on \`/rug refresh\`.`;
  return pull.sayOnce(`${status}/${pull.record.commit}`, blocks(text, next));
}
