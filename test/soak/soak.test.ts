import { soak } from "./soak.ts";

// Side by side, since each mostly waits for processes to start. Four kills reach the server and every worker.
test.concurrent.each([
  ["sqlite", 2],
  ["postgres", 4],
])(
  "on %s, faults, redeliveries and %i kills lose nothing and double nothing",
  async (store, kills) => {
    const options = { seed: 1, deliveries: 20, faultRate: 0.1, takeoverSeconds: 5 };
    const { misses, figures } = await soak({ store, kills, ...options });
    expect(misses).toEqual([]);
    expect(figures).toMatchObject({ sent: 22, kills, pullRequests: 16, checkRuns: 16 });
    expect(Math.min(figures.after, figures.unanswered, figures.repeatedAttempts)).toBeGreaterThan(0);
  },
  300_000,
);
