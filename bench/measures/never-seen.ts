import { timeGit } from "../support/baseline.ts";
import type { Rig } from "../support/rig.ts";
import { type Row, ratioRow } from "../support/table.ts";

const TARGET_BY_FILES: Record<number, number> = { 130: 1, 4000: 0.6 };

export async function* neverSeen(rig: Rig): AsyncGenerator<Row> {
  for (const subject of rig.subjects(Object.keys(TARGET_BY_FILES).map(Number))) {
    const [ours, git] = await rig.medians(async () => {
      const repository = rig.host(subject);
      return [await rig.timeToBranch(repository), await timeGit(rig.github, repository)];
    });
    yield ratioRow("Webhook to branch, never seen", subject.label, ours, git, TARGET_BY_FILES[subject.files]);
  }
}
