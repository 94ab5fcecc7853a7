import { runActions } from "../../automation/messages/actions.ts";
import type { SentMessage } from "../../automation/messages/deliver.ts";
import { newlyTicked } from "../../automation/messages/github/comment-body.ts";
import { permissionOf } from "../../delivery/github/repository.ts";
import type { JobKind } from "./job-kind.ts";

/** Someone edited a comment of ours that has checkboxes. */
export interface ClickPayload {
  reference: string;
  login: string;
  url: string;
  before: string;
  after: string;
}

export const clickJob: JobKind<ClickPayload> = {
  name: "click",
  async run({ payload: { reference, login, url, before, after } }, services) {
    const [sent]: SentMessage[] = await services.store.messages.find("reference", reference);
    if (!sent) return;
    const { cause, post } = sent.content;
    const home = await services.installations.accessTo(cause.installationId, cause.repository);
    const mayClick = (await permissionOf(home, login)) === "write";
    // Any other edit is undone.
    await runActions(services, sent, {
      positions: mayClick ? newlyTicked(post, before, after) : [],
      login,
      url,
    });
  },
};
