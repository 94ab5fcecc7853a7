import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JOB_KINDS } from "../../src/app/jobs/index.ts";
import { createLogger } from "../../src/app/logger.ts";
import { readCredentials, readSettings } from "../../src/app/settings.ts";
import { startApp } from "../../src/app/start-app.ts";
import { connect } from "../../src/store/database.ts";
import { manualClock } from "./clock.ts";
import { commentDelivery } from "./github/comments.ts";
import { startGitHub } from "./github/github.ts";
import { sendWebhook } from "./github/webhooks.ts";
import { freePort } from "./ports.ts";
import { until } from "./until.ts";

/**
 * The real App in this process, against the GitHub stand-in, on a clock that skips every wait.
 * With RUG_TEST_STORE=postgres, it runs on a PostgreSQL server of its own.
 */
export class AppUnderTest {
  clock = manualClock();
  logLines = [];
  /** Of every job that has been added. */
  jobKeys = [];

  async start(environment = {}) {
    this.github = await startGitHub({ clock: this.clock });
    this.dataDirectory = mkdtempSync(join(tmpdir(), "rug-app-"));
    const port = await freePort();
    this.url = `http://127.0.0.1:${port}`;
    this.github.app.setupUrl = `${this.url}/installed`;
    const own = { HOST: "127.0.0.1", PORT: String(port), RUG_DATA_DIR: this.dataDirectory };
    if (typeof environment === "function") environment = await environment(this);
    if (process.env.RUG_TEST_STORE === "postgres") {
      this.postgres = await (await import("./postgres.ts")).startPostgres();
      Object.assign(own, await this.postgres.createDatabase());
    }
    this.environment = { ...this.github.appEnvironment, ...own, ...environment };
    return this.#launch();
  }

  /** Keeps only what is stored. */
  async restart() {
    await this.running.stop();
    await this.#launch();
  }

  async #launch() {
    this.running = await startApp({
      settings: readSettings(this.environment),
      credentials: readCredentials(this.environment),
      clock: this.clock,
      log: createLogger(this.environment.LOG_LEVEL ?? "debug", {
        write: (line) => this.logLines.push(JSON.parse(line)),
      }),
    });
    await shareBuiltInReports(this.running.services);
    const { jobs } = this.running.services.store;
    const add = jobs.add.bind(jobs);
    jobs.add = (job) => {
      // Recurring work, which starts when a test skips an hour, leaves no line in the log to wait for.
      if (!JOB_KINDS.some(({ name, every }) => every && name === job.kind)) this.jobKeys.push(job.key);
      return add(job);
    };
    return this;
  }

  async stop() {
    await this.running.stop();
    await this.github.close();
    await this.postgres?.stop();
    rmSync(this.dataDirectory, { recursive: true });
  }

  /** Hands `use` the App's database, whichever kind it is. */
  async withDatabase(use) {
    const { database } = await connect(this.running.services.settings, console.error);
    return use(database).finally(() => database.destroy());
  }

  /** All that is stored, as text. For SQLite that is its files, with whatever deleted rows left behind. */
  async storedText() {
    const files = readdirSync(this.dataDirectory).filter((name) => name.startsWith("rug.sqlite"));
    if (!this.postgres)
      return files.map((name) => readFileSync(join(this.dataDirectory, name), "latin1")).join("");
    return this.withDatabase(async (database) => {
      const tables = await database.introspection.getTables();
      const read = ({ schema, name }) => database.selectFrom(`${schema}.${name}`).selectAll().execute();
      return JSON.stringify(await Promise.all(tables.map(read)));
    });
  }

  /** Returns the HTTP status. */
  send(delivery, secret = this.github.app.webhookSecret) {
    return sendWebhook(`${this.url}/api/github/webhooks`, secret, delivery);
  }

  logOf({ id }) {
    return this.logLines.filter(({ delivery }) => delivery === id).map(({ msg }) => msg);
  }

  async finished(delivery) {
    const isOver = () => {
      this.clock.advance(this.clock.nextWait() ?? 0);
      // Handlers get a job of their own, which must not run on into the next test.
      const ids = [delivery.id, ...this.jobKeys.filter((key) => key === `${delivery.id}/event`)];
      return ids.every((id) =>
        this.logOf({ id }).some((line) => line === "Job done" || line === "Job given up"),
      );
    };
    await until(isOver, () => JSON.stringify(this.logLines.filter(({ err }) => err)));
  }

  /** Comments, by default on a new issue. Returns what the App replied, without its hidden markers. */
  async ask(repository, body, { on = repository.openIssue(), ...options } = {}) {
    const delivery = commentDelivery(repository, on, body, options);
    const before = on.comments.length;
    await this.send(delivery);
    await this.finished(delivery);
    return on.comments.slice(before).map(visibleText).join("\n---\n");
  }
}

const builtInReports = new Map();

/** Our own archives' scenarios then run once for each test process, and not once for each App. */
async function shareBuiltInReports({ store: { testReports }, registry }) {
  const digests = await Promise.all(registry.builtIn.map((archive) => archive.digest()));
  for (const [digest, report] of builtInReports) await testReports.keep(digest, report);
  const keep = testReports.keep.bind(testReports);
  testReports.keep = (digest, report) => {
    if (digests.includes(digest)) builtInReports.set(digest, report);
    return keep(digest, report);
  };
}

export function visibleText({ body }) {
  return body.replace(/^<!--.*-->\n/, "");
}

/** For `useApp`, in a test of links that lead to the App's pages. */
export const withPublicUrl = (app) => ({ RUG_PUBLIC_URL: app.url });

/** One App for a test file. Every test also checks that its REST calls fit GitHub's API description. */
export function useApp(environment) {
  const app = new AppUnderTest();
  beforeAll(() => app.start(environment));
  afterEach(() => expect(app.github.violations.splice(0)).toEqual([]));
  afterAll(() => app.stop());
  return app;
}
