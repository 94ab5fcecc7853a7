import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readStoreSettings } from "../../../src/app/store-settings.ts";
import { createClient } from "../../../src/delivery/github/client.ts";
import { RateLimitError } from "../../../src/delivery/github/rate-limit.ts";
import { Throttle } from "../../../src/delivery/github/throttle.ts";
import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { stateInMemory } from "../../../src/store/github-state.ts";
import { openStore } from "../../../src/store/store.ts";
import { manualClock } from "../../support/clock.ts";
import { useNock } from "../../support/nock.ts";
import { until } from "../../support/until.ts";

const START = Date.parse("2026-01-01T00:00:00Z");
const API = "http://127.0.0.1/api/v3";
const SECONDARY = "You have exceeded a secondary rate limit";
const SINGLE = { account: "installation/7" };
const BULK = { ...SINGLE, isBulk: true };

let clock;
let throttle;
const clientOf = (token = "token", caller = {}) => createClient({ apiUrl: API, throttle }, token, caller);
const comment = (github = clientOf()) => github.request("POST /comments", { body: "Hello" });
const answer = (status, message, headers) => nock(API).post("/comments").reply(status, { message }, headers);
const secondsToWait = (request) =>
  request.then(
    () => 0,
    (error) => (error instanceof RateLimitError ? (error.at - clock.now()) / 1000 : error),
  );
const spent = (remaining, seconds) => ({
  "x-ratelimit-limit": "5000",
  "x-ratelimit-remaining": String(remaining),
  "x-ratelimit-reset": String(START / 1000 + seconds),
});

const nock = useNock();
beforeEach(() => {
  clock = manualClock(START);
  throttle = new Throttle({ state: stateInMemory(), clock, limits: DEFAULT_LIMITS });
});

test.each([
  [403, "Slow down", { "retry-after": "30", ...spent(0, 900) }, 30],
  [429, "Slow down", { "retry-after": "Thu, 01 Jan 2026 00:02:00 GMT" }, 120],
  [403, "Slow down", spent(0, 900), 900],
  [403, SECONDARY, spent(4000, 900), 60],
  [429, "Slow down", {}, 60],
  [422, "was submitted too quickly", {}, 60],
])("a %i saying %j with %j holds the account for %i s", async (status, message, headers, seconds) => {
  answer(status, message, headers);
  expect(await secondsToWait(comment())).toBe(seconds);
  expect(await secondsToWait(clientOf().request("GET /user"))).toBe(seconds);
  answer(201);
  expect(await secondsToWait(comment(clientOf("someone else's")))).toBe(0);
});

test("the wait doubles while limits follow each other, and then starts over", async () => {
  const waits = [];
  for (const pause of [0, 60, 120, 3600]) {
    clock.advance(pause * 1000);
    answer(403, SECONDARY);
    waits.push(await secondsToWait(comment()));
  }
  expect(waits).toEqual([60, 120, 240, 60]);
});

test("a short wait is sat out", async () => {
  answer(429, "Slow down", { "retry-after": "3" });
  const request = comment();
  expect(await until(clock.nextWait)).toBe(3000);
  answer(201);
  clock.advance(3000);
  expect((await request).status).toBe(201);
});

test("a limit on searching holds nothing else", async () => {
  nock(API).get("/search/issues").reply(403, {}, spent(0, 50));
  expect(await secondsToWait(clientOf().request("GET /search/issues"))).toBe(50);
  answer(201);
  expect(await secondsToWait(comment())).toBe(0);
});

test("bulk work leaves the last of the hour's requests to others", async () => {
  answer(201, "", spent(499, 900));
  await comment(clientOf("token", BULK));
  expect(await secondsToWait(throttle.admit(BULK, false))).toBe(900);
  expect(await secondsToWait(throttle.admit(SINGLE, true))).toBe(0);
});

async function admitted(caller, tries, throttles = [throttle]) {
  const writes = Array.from({ length: tries }, (_, n) => throttles[n % throttles.length].admit(caller, true));
  return (await Promise.allSettled(writes)).filter(({ status }) => status === "fulfilled").length;
}

test("writes keep to 80 a minute and 500 an hour, of which bulk work gets four fifths", async () => {
  expect([await admitted(BULK, 100), await admitted(SINGLE, 100)]).toEqual([64, 16]);
  expect(await secondsToWait(throttle.admit(SINGLE, false))).toBe(0);
  const minutes = [];
  for (const caller of [...Array(6).fill(BULK), SINGLE, SINGLE, SINGLE]) {
    clock.advance(61_000);
    minutes.push(await admitted(caller, 100));
  }
  expect(minutes).toEqual([64, 64, 64, 64, 64, 0, 80, 20, 0]);
  expect(await secondsToWait(throttle.admit(SINGLE, true))).toBe(3601 - 9 * 61);
});

test("two connections to one database share an allowance", async () => {
  const directory = mkdtempSync(join(tmpdir(), "rug-throttle-"));
  const open = () => openStore(readStoreSettings({ RUG_DATA_DIR: directory }), clock, console.error);
  const stores = [await open(), await open()];
  const limits = { writesPerMinute: 10, writesPerHour: 500 };
  const throttles = stores.map(({ githubState }) => new Throttle({ state: githubState, clock, limits }));
  expect(await admitted(SINGLE, 16, throttles)).toBe(10);
  await Promise.all(stores.map((store) => store.close()));
  rmSync(directory, { recursive: true });
});
