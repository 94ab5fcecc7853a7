import { setTimeout } from "node:timers/promises";
import { TryAgainAt } from "../../../src/store/job-queue.ts";
import { until } from "../../support/until.ts";
import { contentsOf, job } from "./stores.ts";

/** What the queue does on either database. */
export function queueContract(stores) {
  const shop = { serialKey: "shop" };
  const isIdle = async ({ jobs }) => {
    const { waiting, running } = await jobs.counts();
    return waiting + running === 0;
  };
  const skipWait = async () => {
    const wait = await until(stores.clock.nextWait);
    stores.clock.advance(wait);
    return wait;
  };
  async function begin(jobs, environment, own) {
    const store = await stores.open(environment);
    for (const each of jobs) await store.jobs.add(each);
    return { store, ...(await stores.holdJobs(store, own)) };
  }

  test("a job starts without the clock moving, and its key outlives it", async () => {
    const { store, nth, started } = await begin([]);
    expect((await Promise.all([1, 2].map(() => store.jobs.add(job("a"))))).sort()).toEqual([false, true]);
    expect(await nth(1)).toMatchObject({ kind: "note", payload: { text: "a" }, attempt: 1 });
    started[0].finish();
    await until(() => isIdle(store));
    stores.clock.advance(8 * 86_400_000);
    await store.deleteExpired();
    expect(await store.jobs.add(job("a"))).toBe(false);
  });

  test("a payload and an error are encrypted, and dropped when the job is done", async () => {
    const { store, nth } = await begin([job("a", { payload: "hunter2222" })]);
    const connection = await stores.connect();
    (await nth(1)).fail(new Error("hunter2222 is wrong"));
    await skipWait();
    await nth(2);
    expect(JSON.stringify(await contentsOf(connection))).not.toContain("hunter2222");
    (await nth(2)).finish();
    await until(() => isIdle(store));
    expect((await contentsOf(connection)).jobs).toMatchObject([{ payload: "", last_error: null }]);
  });

  test("jobs with one serial key keep their order through a failure, while others pass them", async () => {
    const { store, nth, keys } = await begin([job("z", shop), job("y", shop), job("x", shop)]);
    (await nth(1)).fail(new Error("down"));
    await until(stores.clock.nextWait);
    await store.jobs.add(job("other", { serialKey: "blog" }));
    (await nth(2)).finish();
    await skipWait();
    for (const count of [3, 4, 5]) (await nth(count)).finish();
    expect(keys()).toEqual(["z", "other", "z", "y", "x"]);
  });

  test("installations take turns", async () => {
    const jobs = ["a1", "a2", "a3", "b1", "b2", "c1"].map((key) =>
      job(key, { installationId: key.charCodeAt(0) }),
    );
    const { nth, keys } = await begin(jobs, { RUG_JOBS: "1" });
    for (const count of [1, 2, 3, 4, 5, 6]) (await nth(count)).finish();
    expect(keys()).toEqual(["a1", "b1", "c1", "a2", "b2", "a3"]);
  });

  test("an installation with slow jobs does not gather all the places", async () => {
    const jobs = ["a1", "a2", "b1", "b2"].map((key) => job(key, { installationId: key.charCodeAt(0) }));
    const { nth, keys } = await begin(jobs, { RUG_JOBS: "2" });
    (await nth(2)).finish();
    await nth(3);
    expect(keys()).toEqual(["a1", "b1", "b2"]);
  });

  test("bulk jobs leave a place free, and let a single request pass", async () => {
    const bulk = [..."abcde"].map((key) => job(key, { priority: "bulk", serialKey: key }));
    const { store, nth, keys } = await begin(bulk);
    await nth(3);
    await store.jobs.add(job("single", { serialKey: "e" }));
    await nth(4);
    await store.jobs.add(job("second"));
    expect(await store.jobs.counts()).toMatchObject({ running: 4, waiting: 3 });
    (await nth(1)).finish();
    await nth(5);
    expect(keys()).toEqual(["a", "b", "c", "single", "second"]);
  });

  test("a job waits for its start time, and holds up nothing until then", async () => {
    const later = job("later", { ...shop, startAt: stores.clock.now() + 90_000 });
    const { nth } = await begin([later, job("now", shop)]);
    expect((await nth(1)).key).toBe("now");
    (await nth(1)).finish();
    expect(await skipWait()).toBe(90_000);
    expect((await nth(2)).key).toBe("later");
  });

  test("a job can wait for a time of its choice, without running out of attempts", async () => {
    const { nth } = await begin([job("a")]);
    for (const attempt of [1, 2, 3, 4, 5, 6]) {
      (await nth(attempt)).fail(new TryAgainAt(stores.clock.now() + 42_000));
      expect(await skipWait()).toBe(42_000);
    }
    expect((await nth(7)).attempt).toBe(7);
  });

  test("a failing job backs off, is parked once its requester has been told, and can be retried", async () => {
    let tellings = 0;
    const giveUp = async () => {
      if (++tellings === 1) throw new Error("still down");
    };
    const { store, nth } = await begin([job("a", shop), job("b", shop)], {}, { giveUp });
    const waits = [];
    for (const attempt of [1, 2, 3, 4]) {
      (await nth(attempt)).fail(new Error("down"));
      waits.push(await skipWait());
    }
    (await nth(5)).fail(new Error("down"));
    expect((await nth(6)).key).toBe("b");
    (await nth(6)).finish();
    waits.push(await skipWait());
    await until(() => isIdle(store));
    expect([waits, tellings]).toEqual([[1_000, 5_000, 60_000, 300_000, 60_000], 2]);
    expect(await store.jobs.list(["parked"])).toMatchObject([{ key: "a", lastError: "down" }]);

    expect([await store.jobs.retry("b"), await store.jobs.retry("a")]).toEqual([false, true]);
    expect(await nth(7)).toMatchObject({ key: "a", payload: { text: "a" } });
  });

  test("a job that has killed its process each time is given up", async () => {
    await (await stores.open()).jobs.add(job("a"));
    const { database } = await stores.connect();
    await database.updateTable("jobs").set({ state: "running", lease: "dead", failures: 5 }).execute();
    const { givenUp, started } = await begin([], { RUG_TAKEOVER_SECONDS: "1" });
    await until(() => givenUp.length);
    expect([givenUp, started]).toEqual([["a"], []]);
  });

  test("the job of a dead process is taken over, and never that of a live or draining one", async () => {
    const quick = { RUG_TAKEOVER_SECONDS: "1", RUG_JOBS: "1" };
    const first = await begin([job("live"), job("lost")], quick);
    await first.nth(1);
    const stopped = first.store.jobs.stop();
    const { database } = await stores.connect();
    await database
      .updateTable("jobs")
      .set({ state: "running", lease: "dead", attempts: 1 })
      .where("key", "=", "lost")
      .execute();
    const second = await begin([], { ...quick, RUG_JOBS: "2" });
    expect(await second.nth(1)).toMatchObject({ key: "lost", attempt: 2 });
    await setTimeout(500);
    first.started[0].finish();
    await stopped;
    expect([first.keys(), second.keys()]).toEqual([["live"], ["lost"]]);
  });

  test("three processes run each job once, in order for each serial key, and recurring work once", async () => {
    const all = [];
    for (let count = 0; count < 3; count++) all.push(await stores.open({ RUG_TAKEOVER_SECONDS: "5" }));
    const log = {};
    const run = async ({ kind, key }) => {
      const line = kind === "tidy" ? kind : key[0];
      log[line] = [...(log[line] ?? []), key];
      await setTimeout(2);
      log[line].push("end");
    };
    const recurring = [{ kind: "tidy", every: 60_000 }];
    await Promise.all(all.map((store) => stores.holdJobs(store, { run, recurring })));
    const keysOf = (line) => [0, 1, 2, 3, 4, 5].map((count) => line + count);
    const addLine = async (line) => {
      for (const [i, key] of keysOf(line).entries()) await all[i % 3].jobs.add(job(key, { serialKey: line }));
    };
    await Promise.all([..."abcdef"].map(addLine));
    await until(() => isIdle(all[0]));
    for (const line of "abcdef") expect(log[line]).toEqual(keysOf(line).flatMap((key) => [key, "end"]));
    expect(log.tidy).toHaveLength(2);
    stores.clock.advance(60_000);
    await until(() => log.tidy.length === 4);
  });

  test("stopping waits for the running job and leaves the rest stored", async () => {
    const { store, nth } = await begin([job("a", shop), job("b", shop)]);
    const running = await nth(1);
    const stopped = store.jobs.stop();
    running.finish();
    await stopped;
    expect(await (await begin([])).nth(1)).toMatchObject({ key: "b", attempt: 1 });
  });
}
