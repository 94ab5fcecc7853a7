import { soak } from "./soak.ts";

// Three kills reach the server and both workers.
test.each([
  ["sqlite", 2],
  ["postgres", 3],
])("on %s, faults, redeliveries and %i kills lose nothing and double nothing", async (store, kills) => {
  const options = { seed: 1, deliveries: 10, workers: 2, faultRate: 0.1, takeoverSeconds: 5 };
  const { misses, figures } = await soak({ store, kills, ...options });
  expect(misses).toEqual([]);
  expect(figures).toMatchObject({ sent: 11, kills });
  const { pullRequests, after, unanswered, repeatedAttempts } = figures;
  expect(Math.min(pullRequests, after, unanswered, repeatedAttempts)).toBeGreaterThan(0);
});
