// All that needs PostgreSQL is in this file, so that the suite starts one server.
import { commentDelivery } from "../support/github/comments.ts";
import { startGitHub } from "../support/github/github.ts";
import { sendWebhook } from "../support/github/webhooks.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";
import { freePort } from "../support/ports.ts";
import { POSTGRES_PASSWORD, startPostgres } from "../support/postgres.ts";
import { startServeProcess } from "../support/serve-process.ts";
import { until } from "../support/until.ts";
import { dataContract } from "./contract/data.ts";
import { queueContract } from "./contract/queue.ts";
import { contentsOf, fillEveryTable, job, useStores } from "./contract/stores.ts";

let postgres;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.stop());
const stores = useStores(() => postgres.createDatabase());

describe("the queue", () => queueContract(stores));
describe("the data", () => dataContract(stores));

test("processes that start together on an empty database all come up", async () => {
  const all = await Promise.all([1, 2, 3, 4].map(() => stores.open()));
  const added = await Promise.all(all.map(({ jobs }) => jobs.add(job("a"))));
  expect(added.filter(Boolean)).toHaveLength(1);
});

test("a SQLite installation moves whole once it has stopped, and needs its key file no longer", async () => {
  const sqlite = { DATABASE_URL: "", RUG_SECRET_KEY: "" };
  const old = await stores.open(sqlite);
  await stores.holdJobs(old);
  await expect(stores.admin().moveToPostgres()).rejects.toThrow("Stop it first");
  await old.jobs.stop();
  await old.jobs.add(job("a"));
  await old.close();
  const source = await stores.connect(sqlite);
  await fillEveryTable(source, 3);

  await stores.admin().moveToPostgres();
  const [before, after] = [await contentsOf(source), await contentsOf(await stores.connect())];
  const [{ payload: _, ...waiting }, ...jobs] = before.jobs;
  expect(after).toMatchObject({ ...before, jobs: [waiting, ...jobs], key_checks: [{}] });
  const elsewhere = await stores.open({ RUG_DATA_DIR: stores.path("another-machine") });
  expect((await (await stores.holdJobs(elsewhere)).nth(1)).payload).toEqual({ text: "a" });
});

test("a wrong password is named as DATABASE_URL's, and not printed", async () => {
  const DATABASE_URL = stores.environment.DATABASE_URL.replace(POSTGRES_PASSWORD, "hunter2222");
  const { message } = await stores.open({ DATABASE_URL }).catch((error) => error);
  expect(message).toMatch(/authentication failed.*Check DATABASE_URL/);
  expect(message).not.toContain("hunter2222");
});

test("a server and two workers outlast kill -9 and broken connections, and open one pull request", async () => {
  const github = await startGitHub();
  const processes = [];
  const start = async (command, own) => {
    const { RUG_DATA_DIR } = await stores.newEnvironment();
    const shared = { ...github.appEnvironment, ...stores.environment, RUG_TAKEOVER_SECONDS: "3" };
    const started = await startServeProcess(RUG_DATA_DIR, { ...shared, RUG_DATA_DIR, ...own }, command);
    processes.push(started);
    await started.printed(command === "serve" ? "Listening" : "Worker started");
    return started;
  };
  try {
    const [server, first] = await Promise.all([start("serve", { RUG_JOBS: "0" }), start("worker")]);
    const repository = github.addRepository(GREETING_PROJECT);
    const issue = repository.openIssue();
    const delivery = commentDelivery(repository, issue, "/rug edit AddGreeting name=world");
    await sendWebhook(`${server.url}/api/github/webhooks`, github.app.webhookSecret, delivery);
    await first.printed("Job started");
    await first.kill("SIGKILL");

    const port = await freePort();
    const second = await start("worker", { RUG_WORKER_PORT: `${port}` });
    await postgres.query(
      "select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'rug'",
    );
    await second.printed("Job done");
    expect(issue.comments.slice(1)).toMatchObject([{ body: expect.stringContaining("Opened") }]);
    expect(repository.pulls).toHaveLength(1);
    const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
    expect(metrics).toContain('rug_job_attempts_total{kind="comment",result="done"} 1');
    await until(async () => (await fetch(`${server.url}/healthz`)).ok);
    expect(await Promise.all([server, second].map((each) => each.kill("SIGTERM")))).toEqual([0, 0]);
    expect(server.output()).toContain("terminating connection");
    expect(server.output() + second.output()).not.toContain(POSTGRES_PASSWORD);
  } finally {
    await Promise.all(processes.map((each) => each.kill("SIGKILL")));
    await github.close();
  }
});
