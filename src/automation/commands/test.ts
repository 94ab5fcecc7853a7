import { postAnnotatedCheck } from "../../delivery/github/annotated-check.ts";
import { blocks, md } from "../../delivery/markdown.ts";
import { hasArchive } from "../../engine/archive/layout.ts";
import { RugError } from "../../engine/errors.ts";
import { runScenarios, scenarioCheck } from "../checks/scenarios.ts";
import { checkLink, commandSubject, subjectName } from "../checks/subject.ts";
import type { Command } from "./command.ts";

export const test: Command = {
  name: "test",
  operands: "",
  options: { base: "BRANCH" },
  summary: "Runs the scenarios in this repository's `.atomist`.",
  needs: "write",
  async run({ positional, parameters, options }, context) {
    const { target, conversation, plans } = context;
    if (positional.length + Object.keys(parameters).length > 0)
      throw new RugError("`/rug test` runs every scenario, and takes only options.");
    const subject = await commandSubject(context, options.get("base"));
    const { id, source } = subject.snapshot;
    if (!hasArchive(source))
      return md`There is no \`.atomist\` folder on ${subjectName(subject)}, so there is nothing to test.`;
    const run = await runScenarios(target, plans.catalogFor, subject);
    if (!subject.pullRequest) return run.text;
    const posted = await postAnnotatedCheck(target.access, id, scenarioCheck(run), conversation);
    return blocks(run.text, checkLink(posted, "See the check run"));
  },
};
