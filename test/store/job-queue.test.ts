import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "../../src/store/store.ts";
import { manualClock } from "../support/clock.ts";
import { until } from "../support/until.ts";

let directory, clock, stores, faults;

beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), "rug-store-"));
  clock = manualClock();
  stores = [];
  faults = [];
});

afterEach(async () => {
  await Promise.all(stores.map((store) => store.close()));
  rmSync(directory, { recursive: true });
  expect(faults).toEqual([]);
});

async function openQueue() {
  stores.push(await openStore(directory, clock));
  return stores.at(-1).jobs;
}

const job = (key, serialKey) => ({ kind: "note", key, serialKey, payload: { text: key } });

/** A worker whose jobs stay running until the test ends them. */
async function holdJobs(queue) {
  const started = [];
  const givenUp = [];
  await queue.work({
    run: (running) => new Promise((finish, fail) => started.push({ ...running, finish, fail })),
    giveUp: async ({ key }) => givenUp.push(key),
    onError: (error) => faults.push(error),
  });
  return { started, givenUp, nth: (count) => until(() => started[count - 1]) };
}

test("a job starts without the clock moving, and its key is taken only once", async () => {
  const queue = await openQueue();
  const worker = await holdJobs(queue);
  expect([await queue.add(job("a")), await queue.add(job("a"))]).toEqual([true, false]);
  expect(await worker.nth(1)).toMatchObject({ kind: "note", payload: { text: "a" }, attempt: 1 });
  worker.started[0].finish();
  await queue.stop();
  expect(await queue.add(job("a"))).toBe(false);
  expect(worker.started).toHaveLength(1);
});

test("jobs with one serial key run in turn and in order, while others pass them", async () => {
  const queue = await openQueue();
  for (const next of [job("z", "shop"), job("y", "shop"), job("x", "shop"), job("other", "blog")]) {
    await queue.add(next);
  }
  const worker = await holdJobs(queue);
  (await worker.nth(2)).finish();
  for (const count of [1, 3, 4]) (await worker.nth(count)).finish();
  expect(worker.started.map(({ key }) => key)).toEqual(["z", "other", "y", "x"]);
});

test("at most four jobs run at once", async () => {
  const queue = await openQueue();
  const worker = await holdJobs(queue);
  for (const key of "abcde") await queue.add(job(key));
  await worker.nth(4);
  expect(worker.started).toHaveLength(4);
  for (const count of [1, 2, 3, 4, 5]) (await worker.nth(count)).finish();
});

test("a failing job waits longer each time, and is then given up", async () => {
  const queue = await openQueue();
  const worker = await holdJobs(queue);
  await queue.add(job("a"));
  const waits = [];
  for (const attempt of [1, 2, 3, 4]) {
    (await worker.nth(attempt)).fail(new Error("down"));
    waits.push(await until(clock.nextWait));
    clock.advance(waits.at(-1));
  }
  (await worker.nth(5)).fail(new Error("down"));
  await until(() => worker.givenUp.length);
  expect(waits).toEqual([1_000, 5_000, 60_000, 300_000]);
  expect(worker.givenUp).toEqual(["a"]);
});

test("a job that was running when its process died is run by the next one", async () => {
  const crashed = await openQueue();
  await crashed.add(job("a", "shop"));
  const lost = await (await holdJobs(crashed)).nth(1);
  const resumed = await (await holdJobs(await openQueue())).nth(1);
  expect(resumed).toMatchObject({ key: "a", attempt: 2 });
  lost.finish();
  resumed.finish();
});

test("stopping waits for the running job and leaves the rest stored", async () => {
  const queue = await openQueue();
  const worker = await holdJobs(queue);
  await queue.add(job("a", "shop"));
  await queue.add(job("b", "shop"));
  const running = await worker.nth(1);
  const stopped = queue.stop();
  running.finish();
  await stopped;
  const next = await (await holdJobs(await openQueue())).nth(1);
  expect(next).toMatchObject({ key: "b", attempt: 1 });
  next.finish();
});
