import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { startGitHub } from "../support/github/github.ts";
import { sendWebhook } from "../support/github/webhooks.ts";
import { startPostgres } from "../support/postgres.ts";
import { audit } from "./audit.ts";
import { Faults } from "./faults.ts";
import { createFleet } from "./fleet.ts";
import { MEMORY_SAMPLES, memoryLevels } from "./memory.ts";
import { openOperator } from "./operator.ts";
import { randomStream } from "./random.ts";
import { createWorkload } from "./workload.ts";

/** Enough unfinished jobs to keep every process busy. */
const BACKLOG = 16;
/** The share of the deliveries during which processes are killed. The rest shows whether memory grows. */
const KILLING_SHARE = 0.4;
/** Longer than the five minutes after which Rug looks for missed webhooks again. */
const PATIENCE = 400_000;

/** Returns the figures, and in `misses` all that went wrong. If there is any, the logs are left in `directory`. */
export async function soak(options) {
  const run = new Soak(options);
  try {
    await run.start();
    await run.sendAll();
    return await run.finish();
  } finally {
    await run.close();
  }
}

class Soak {
  directory = mkdtempSync(join(tmpdir(), "rug-soak-"));
  figures = { sent: 0, unanswered: 0, kills: 0 };
  members = [];
  /** Deliveries that no process answered. Rug has to ask for these itself. */
  #missed = [];
  #samples = [];
  #hasPassed = false;

  constructor(readonly options) {}

  #random(name) {
    return randomStream(this.options.seed, name);
  }

  async start() {
    const { store, workers, deliveries, faultRate, takeoverSeconds } = this.options;
    this.github = await startGitHub();
    this.workload = createWorkload(this.github, deliveries, this.#random("workload"));
    this.faults = new Faults(this.github, faultRate, this.#random("faults"));
    this.postgres = store === "postgres" ? await startPostgres() : undefined;
    const environment = {
      ...this.github.appEnvironment,
      ...(await this.postgres?.createDatabase()),
      RUG_TAKEOVER_SECONDS: String(takeoverSeconds),
    };
    Object.assign(this, await createFleet(this.directory, environment, this.postgres ? workers : 0));
    await Promise.all(this.members.map((member) => member.start()));
    this.operator = await openOperator(this.members[0].environment);
  }

  async sendAll() {
    const { requests } = this.workload;
    const { kills, measuresMemory, onProgress } = this.options;
    const random = this.#random("schedule");
    const indexes = [...requests.keys()];
    const tailStart = Math.ceil(requests.length * KILLING_SHARE);
    const killAt = new Set(random.shuffled(indexes.slice(1, tailStart)).slice(0, kills));
    const victims = random.shuffled(this.members);
    const sampleEvery = Math.floor((requests.length - tailStart) / MEMORY_SAMPLES);
    // A second copy comes at the same moment as the first, while its job runs, or long after.
    const repeats = random
      .shuffled(indexes)
      .slice(0, Math.round(requests.length / 10))
      .map((index) => ({ index, at: Math.min(index + random.pick([0, 2, 50]), requests.length - 1) }));

    for (const index of indexes) {
      await this.#waitFor("room in the queue", (jobs) => jobs.length < BACKLOG);
      const due = [index, ...repeats.filter(({ at }) => at === index).map((repeat) => repeat.index)];
      const send = () => Promise.all(due.map((each) => this.#send(requests[each].delivery)));
      if (killAt.has(index)) await this.#whileDead(victims[this.figures.kills % victims.length], send);
      else await send();
      if (measuresMemory && index >= tailStart && (requests.length - 1 - index) % sampleEvery === 0)
        this.#samples.push(await Promise.all(this.members.map((member) => member.memory())));
      onProgress?.(index + 1);
    }
    await this.#waitFor("missed webhooks", () => this.#isCaughtUp());
    await this.#waitFor("the last jobs", (jobs) => jobs.length === 0);
  }

  async #send(delivery) {
    const status = await sendWebhook(this.webhookUrl, this.github.app.webhookSecret, delivery).catch(() => 0);
    this.github.deliveryLog.record(this.webhookUrl, delivery, status);
    this.figures.sent += 1;
    if (status === 200) return;
    this.figures.unanswered += 1;
    this.#missed.push(delivery);
  }

  #isCaughtUp() {
    return this.#missed.every((delivery) => this.github.deliveryLog.statusesOf(delivery).includes(200));
  }

  /** Every other kill comes in the middle of a write, if one is made soon. */
  async #whileDead(member, action) {
    // A redelivery that fails too is only asked for again after minutes.
    await this.#waitFor("missed webhooks", () => this.#isCaughtUp());
    const life = member.process;
    const kill = () => member.kill("SIGKILL", life);
    if (this.figures.kills % 2 === 0) {
      this.faults.atNextWrite(kill);
      await Promise.race([life.exited, setTimeout(3_000)]);
    } else await setTimeout(this.#random(`kill ${this.figures.kills}`).next() * 500);
    await kill();
    this.figures.kills += 1;
    await action();
    await member.start();
  }

  async #waitFor(what, isReady) {
    for (const deadline = Date.now() + PATIENCE; ; await setTimeout(100)) {
      const crashed = this.members.find(({ process }) => process.hasCrashed);
      if (crashed) throw new Error(`The ${crashed.name} ended by itself. See ${this.directory}.`);
      const jobs = await this.operator.tend();
      if (isReady(jobs)) return;
      if (Date.now() > deadline)
        throw new Error(`Gave up waiting for ${what}. See ${this.directory}. ${JSON.stringify(jobs)}`);
    }
  }

  async finish() {
    const { workload, members, operator, directory } = this;
    const codes = await Promise.all(members.map((member) => member.kill("SIGTERM")));
    const samplesOf = (index) => this.#samples.map((all) => all[index]);
    const memory = this.options.measuresMemory
      ? members.flatMap(({ name }, index) => memoryLevels(name, samplesOf(index)))
      : [];
    const misses = [
      ...audit(workload, operator.parked),
      ...this.github.violations,
      ...codes.filter((code) => code !== 0).map((code) => `SIGTERM ended a process with ${code}`),
      ...memory.filter(({ isLevel }) => !isLevel).map(({ text }) => `${text} is not level`),
    ];
    this.#hasPassed = misses.length === 0;
    const total = (of) => workload.repositories.flatMap(of).length;
    const log = members.flatMap(logOf).join("");
    const figures = {
      ...this.figures,
      ...this.faults.counts,
      repeatedAttempts: log.match(/"attempt":(?!1,)\d+,"msg":"Job started"/g)?.length ?? 0,
      parked: operator.parked.length,
      pullRequests: total(({ pulls }) => pulls),
      checkRuns: total(({ checkRuns }) => checkRuns),
      comments: total(({ issues }) =>
        issues.flatMap(({ comments }) => comments).filter(({ user }) => user.type === "Bot"),
      ),
    };
    return { figures, memory: memory.map(({ text }) => text), misses, directory };
  }

  async close() {
    await Promise.all(this.members.map((member) => member.kill()));
    await this.operator?.close();
    await this.postgres?.stop();
    this.github?.close();
    if (this.#hasPassed) return rmSync(this.directory, { recursive: true });
    for (const member of this.members) writeFileSync(join(member.directory, "log"), logOf(member).join(""));
  }
}

function logOf({ lives }) {
  return lives.map(({ output }) => output());
}
