import { writeFileSync } from "node:fs";
import { dataContract } from "./contract/data.ts";
import { queueContract } from "./contract/queue.ts";
import { job, useStores } from "./contract/stores.ts";

const stores = useStores(() => ({}));

describe("the queue", () => queueContract(stores));
describe("the data", () => dataContract(stores));

test("a process that finds itself alone resumes jobs without waiting", async () => {
  const store = await stores.open({ RUG_TAKEOVER_SECONDS: "3600" });
  await store.jobs.add(job("a"));
  await (await stores.connect()).database
    .updateTable("jobs")
    .set({ state: "running", lease: "dead" })
    .execute();
  expect((await (await stores.holdJobs(store)).nth(1)).key).toBe("a");
});

test("a data folder that cannot be used names its setting", async () => {
  writeFileSync(stores.path("file"), "");
  await expect(stores.open({ RUG_DATA_DIR: stores.path("file") })).rejects.toThrow("Set RUG_DATA_DIR");
});
