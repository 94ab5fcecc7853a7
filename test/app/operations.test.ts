import { useApp } from "../support/app.ts";
import { useFolders } from "../support/cli.ts";
import { commentDelivery } from "../support/github/comments.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";
import { until } from "../support/until.ts";

const app = useApp({ RUG_METRICS_TOKEN: "for-prometheus", RUG_TAKEOVER_SECONDS: "5" });
const folderWith = useFolders();
const GREET = "/rug edit AddGreeting name=world";

function admin(...args) {
  const { dataDirectory, databaseUrl = "", secretKey = "" } = app.running.services.settings;
  const settings = `RUG_DATA_DIR=${dataDirectory}\r\nDATABASE_URL=${databaseUrl}\r\nRUG_SECRET_KEY=${secretKey}`;
  return folderWith({ ".env": settings }).rug(["admin", ...args]);
}

test("metrics count jobs, name no repository, and can need a token", async () => {
  const repository = app.github.addRepository(GREETING_PROJECT);
  await app.ask(repository, "/rug help");
  expect((await fetch(`${app.url}/metrics`)).status).toBe(401);
  const headers = { authorization: "Bearer for-prometheus" };
  const text = await (await fetch(`${app.url}/metrics`, { headers })).text();
  expect(text).toContain('rug_job_attempts_total{kind="comment",result="done"} 1');
  expect(text).toMatch(/rug_jobs\{state="parked"\} 0.*rug_database_up 1/s);
  expect(text).not.toContain(repository.name);
});

test("an operator finds a parked job, and runs it again", async () => {
  const repository = app.github.addRepository(GREETING_PROJECT);
  const delivery = commentDelivery(repository, repository.openIssue(), GREET);
  app.github.fail("pulls/create", { times: 5 });
  await app.send(delivery);
  await app.finished(delivery);
  await until(async () => (await app.running.services.store.jobs.counts()).parked);
  expect((await admin("jobs", "--parked")).stdout).toMatch(
    new RegExp(`${delivery.id} +comment +parked.*Server Error`),
  );

  expect(await admin("retry", delivery.id, "unknown")).toMatchObject({
    code: 1,
    stdout: "1 job will run again.\n",
    stderr: expect.stringContaining("Not parked: unknown."),
  });
  await until(() => app.logOf(delivery).includes("Job done"));
  expect(repository.pulls).toHaveLength(1);
});

test("old runs are deleted without anyone asking", async () => {
  await app.ask(app.github.addRepository(GREETING_PROJECT), GREET);
  const runs = () => app.withDatabase((database) => database.selectFrom("runs").select("id").execute());
  expect(await runs()).not.toEqual([]);
  app.clock.advance(91 * 86_400_000);
  await until(() => app.logLines.some(({ msg }) => msg === "Old data deleted"));
  expect(await runs()).toEqual([]);
});

test.each([
  [["admin", "backup", "copy"], "Rug has no database at"],
  [["worker"], "A worker needs DATABASE_URL"],
])("in a folder without an App, rug %j says what is missing", async (args, message) => {
  expect(await folderWith().rug(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
