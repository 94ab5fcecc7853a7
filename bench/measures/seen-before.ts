import { timeGit } from "../support/baseline.ts";
import type { Rig } from "../support/rig.ts";
import { type Row, ratioRow } from "../support/table.ts";

const FILES = 4000;
const TARGET = 0.15;

export async function* seenBefore(rig: Rig): AsyncGenerator<Row> {
  for (const subject of rig.subjects([FILES])) {
    const repository = rig.host(subject);
    await rig.timeToBranch(repository);
    const [ours, git] = await rig.medians(async (run) => {
      // A source file, so that the Rug has to fetch something that it has not read before.
      repository.commit({ "src/main/java/Latest.java": `class Latest { int run = ${run}; }\n` });
      return [await rig.timeToBranch(repository), await timeGit(rig.github, repository)];
    });
    const target = subject.files === FILES ? TARGET : undefined;
    yield ratioRow("Webhook to branch, one commit ahead", subject.label, ours, git, target);
  }
}
