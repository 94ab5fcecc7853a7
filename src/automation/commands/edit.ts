import type { EditRequest } from "../../delivery/edit-request.ts";
import { RugError } from "../../engine/errors.ts";
import { editRepositories } from "../campaigns/commands.ts";
import { recordedEdit } from "../recorded-edit.ts";
import type { Command } from "./command.ts";
import { editReply } from "./edit-reply.ts";

export const edit: Command = {
  name: "edit",
  operands: "NAME [key=value …]",
  options: { base: "BRANCH", preview: null, confirm: "CODE", repos: "SELECTOR" },
  summary: "Runs an editor and opens a pull request, or only shows the diff.",
  needs: "write",
  async run({ positional: [rug, ...strays], parameters, options }, context) {
    const { conversation } = context;
    if (!rug) throw new RugError("Name the editor to run. `/rug help` lists them.");
    refuseStrays(strays);
    if (options.has("repos")) return editRepositories({ name: rug, parameters, options }, context);
    const request: EditRequest = {
      rug,
      parameters,
      base: options.get("base") ?? (await conversation.branch()),
      preview: options.has("preview"),
      confirmed: options.get("confirm"),
      isRetry: conversation.isRetry,
      requester: conversation.requester,
      origin: conversation.url,
    };
    return editReply(await recordedEdit(context, conversation.key, request));
  },
};

/** They are not quoted back, since one may be the second half of a password. */
export function refuseStrays(words: readonly string[]): void {
  if (words.length > 0)
    throw new RugError('After the name, write parameters as `key=value`, or `key="two words"` with spaces.');
}
