import { MEGABYTE } from "../../src/engine/limits.ts";
import { timeGit } from "../support/baseline.ts";
import { KINDS } from "../support/generate.ts";
import type { Rig } from "../support/rig.ts";
import { figureRow, type Row, ratioRow } from "../support/table.ts";

const GROWTH_TARGET = 11;

export async function* largeRepository(rig: Rig): AsyncGenerator<Row> {
  if (rig.options.folders.length > 0) return;
  for (const kind of KINDS) {
    const [usual, large] = [rig.generated(kind, 4000), rig.generated(kind, 40_000)];
    const [usualTime, largeTime, git, peakBytes] = await rig.medians(async () => {
      // The peak of a process covers all that it has done, so each run gets a new one.
      await rig.restartApp();
      const repository = rig.host(large);
      const time = await rig.timeToBranch(repository);
      const peak = rig.peakAppBytes();
      return [await rig.timeToBranch(rig.host(usual)), time, await timeGit(rig.github, repository), peak];
    });
    yield ratioRow("Webhook to branch, never seen", large.label, largeTime, git);
    yield ratioRow("The same, against 4,000 files", large.label, largeTime, usualTime, GROWTH_TARGET);
    const allowed = (3 * large.packBytes) / MEGABYTE + 300;
    if (!Number.isNaN(peakBytes))
      yield figureRow("Peak memory of the App", large.label, peakBytes / MEGABYTE, "MB", allowed);
  }
}
