import { code, md } from "../../delivery/markdown.ts";
import { RugError } from "../../engine/errors.ts";
import { parseVersionName, versionName } from "../../registry/package/format.ts";
import { ownerOf, publishReply, publishRepository } from "../publish-repository.ts";
import type { Command } from "./command.ts";

export const publish: Command = {
  name: "publish",
  operands: "",
  options: { "archive-group": "GROUP", "archive-version": "VERSION", withdraw: "ARCHIVE@VERSION" },
  summary: "Tests and publishes the default branch's `.atomist`, or withdraws a version.",
  needs: "write",
  async run({ positional, parameters, options }, { conversation, target, publisher, appUrl }) {
    // A version cannot be taken back, so a word that was not understood must not be passed over.
    if (positional.length + Object.keys(parameters).length > 0)
      throw new RugError("`/rug publish` takes only options.");
    const { repository } = target.access;
    const withdrawn = options.get("withdraw");
    if (withdrawn !== undefined) {
      const id = parseVersionName(withdrawn);
      await publisher.withdraw(ownerOf(repository), id);
      return md`Withdrew ${code(versionName(id))} from search and from ranges. Whoever pinned it keeps it.`;
    }
    const outcome = await publishRepository(
      publisher,
      repository,
      await target.clone(repository.defaultBranch),
      { via: "comment", publisher: conversation.requester },
      { group: options.get("archive-group"), version: options.get("archive-version") },
    );
    return publishReply(outcome, appUrl);
  },
};
