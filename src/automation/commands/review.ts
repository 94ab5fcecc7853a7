import { findRug } from "../../delivery/find-rug.ts";
import { RugError } from "../../engine/errors.ts";
import { postReview } from "../checks/review.ts";
import { reviewReply } from "../checks/review-text.ts";
import { commandSubject } from "../checks/subject.ts";
import type { Command } from "./command.ts";
import { refuseStrays } from "./edit.ts";
import { explainMiss } from "./rug-text.ts";

export const review: Command = {
  name: "review",
  operands: "NAME [key=value …]",
  options: { base: "BRANCH" },
  summary: "Runs a reviewer, and marks its findings on their lines in a check run.",
  needs: "write",
  async run({ positional: [name, ...strays], parameters, options }, context) {
    const { catalog, target, conversation, plans } = context;
    if (!name) throw new RugError("Name the reviewer to run. `/rug help` lists them.");
    refuseStrays(strays);
    const reviewer = await findRug(catalog, target, name, "reviewer");
    if (reviewer.status !== "found") return explainMiss(reviewer, "a reviewer");
    const { key, isRetry, issue } = conversation;
    const subject = await commandSubject(context, options.get("base"));
    const request = { key, isRetry, reviewer, parameters, subject, issueNumber: issue?.number };
    return reviewReply(await postReview(target, plans.store.messages, request));
  },
};
