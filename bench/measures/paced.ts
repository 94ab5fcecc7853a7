import { setTimeout } from "node:timers/promises";
import { REAL_PACING } from "../../test/support/github/rate-limits.ts";
import type { HostedRepository } from "../../test/support/github/repository.ts";
import type { Rig } from "../support/rig.ts";
import { figureRow, type Row } from "../support/table.ts";

const MEASURE = "Comment to open pull request, paced";
/** A comment takes four writes, and GitHub allows 80 a minute. */
const BURST = 25;
const PATIENCE_MS = 180_000;

/** The App paces its writes as it does by default, and the stand-in enforces GitHub's limits. */
export async function* paced(rig: Rig): AsyncGenerator<Row> {
  const { rateLimits } = rig.github;
  const subject = rig.subjects([4000])[0];
  await rig.restartApp(REAL_PACING);
  rateLimits.enable();
  // The limits are for each owner, so no run spends another's.
  const [alone] = await rig.medians(async (run) => [await timeToPull(rig, rig.host(subject, `owner${run}`))]);
  yield figureRow(MEASURE, subject.label, alone, "ms");

  const burst = Array.from({ length: BURST }, () => rig.host(rig.smallSubject, "busy-owner"));
  const times = await Promise.all(burst.map((repository) => timeToPull(rig, repository)));
  if (rateLimits.refusals.length > 0) throw new Error("The App went past GitHub's limits.");
  rateLimits.disable();
  yield figureRow(MEASURE, `the last of ${BURST} comments at once`, Math.max(...times) / 1000, "s");
}

async function timeToPull(rig: Rig, repository: HostedRepository): Promise<number> {
  const { sentAt, reply } = await rig.ask(repository);
  const waitFor = async (isDone: () => unknown): Promise<number> => {
    while (!isDone()) {
      if (performance.now() - sentAt > PATIENCE_MS) throw new Error(`No pull request came. ${reply() ?? ""}`);
      await setTimeout(5);
    }
    return performance.now() - sentAt;
  };
  const time = await waitFor(() => repository.pulls[0]);
  await waitFor(reply);
  return time;
}
