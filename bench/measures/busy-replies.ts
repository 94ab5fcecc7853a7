import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../src/package-root.ts";
import { commentDelivery } from "../../test/support/github/comments.ts";
import { signedRequest } from "../../test/support/github/webhooks.ts";
import type { Asked, Rig } from "../support/rig.ts";
import { figureRow, type Row } from "../support/table.ts";

const TARGET_MS = 50;
const SECONDS = 10;
/** The target is for the first. The second shows a burst. */
const RATES = [20, 100];
/** The default of `RUG_JOBS`. */
const JOBS_AT_ONCE = 4;
/** Enough to outlast the webhooks. */
const JOBS = 100;

const LOOP = {
  ".atomist/editors/Loop.ts": `export const loop = {
  name: "Loop",
  edit() {
    for (const end = Date.now() + ${(SECONDS + 4) * 1000}; Date.now() < end; );
  },
};
`,
};

export async function* busyReplies(rig: Rig): AsyncGenerator<Row> {
  const looping = Array.from({ length: JOBS_AT_ONCE }, () => rig.github.addRepository(LOOP));
  await rig.restartApp();
  const loops = await Promise.all(looping.map((one) => rig.ask(one, "Loop")));
  yield await p99While(rig, "Rugs that loop", loops, RATES[0]);

  const subject = rig.subjects([4000]).at(-1);
  for (const rate of RATES) {
    const repositories = Array.from({ length: JOBS }, () => rig.host(subject));
    await rig.restartApp();
    const jobs = await Promise.all(repositories.map((one) => rig.ask(one)));
    yield await p99While(rig, `jobs on ${subject.label}`, jobs, rate);
  }
}

/** Each webhook holds a command, so each is stored before its reply. */
async function p99While(rig: Rig, work: string, jobs: Asked[], rate: number): Promise<Row> {
  const repository = rig.github.addRepository({});
  const requests = Array.from({ length: rate * SECONDS }, () =>
    signedRequest(
      rig.github.app.webhookSecret,
      commentDelivery(repository, repository.openIssue(), "/rug help"),
    ),
  );
  const workerData = { url: rig.webhookUrl, requests, pause: 1000 / rate };
  const [times] = await once(
    new Worker(packagePath("bench/support/send-requests.js"), { workerData }),
    "message",
  );
  if (jobs.filter(({ reply }) => !reply()).length < JOBS_AT_ONCE)
    throw new Error("The jobs ended before the webhooks did, so not every worker was busy.");
  const p99 = times.toSorted((a: number, b: number) => a - b)[Math.ceil(times.length * 0.99) - 1];
  const measure = `Webhook reply with every worker busy, ${rate} a second, p99`;
  return figureRow(measure, work, p99, "ms", rate === RATES[0] ? TARGET_MS : undefined);
}
